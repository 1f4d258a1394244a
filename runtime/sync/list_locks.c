/* Queue locks whose waiters are linked through their handles, and wait in their own memory. */
#include "sync/lock_kind.h"

/* The lock and the links hold names, and 0 for nobody. An MCS waiter's name is its address. */
struct waiter {
  volatile long next;
  volatile long granted;
  port_event_t wake_up;
};

struct list_lock {
  line_t tail;
  struct waiter* waiters[]; /* for the array-link lock, whose names are the id plus 1 */
};

/* Returns the predecessor. */
static long join(sync_locker_t* self, long name) {
  struct list_lock* lock = self->shared;
  OWN(struct waiter, self)->next = 0;
  return port_swap(&lock->tail.word, name);
}

/* Returns the successor. */
static long leave(sync_locker_t* self, long name) {
  struct list_lock* lock = self->shared;
  const struct waiter* own = OWN(struct waiter, self);
  port_release();
  if (own->next == 0 && swapped(&lock->tail.word, name, 0)) {
    return 0;
  }
  while (own->next == 0) {
    port_spin();
  }
  return own->next;
}

static void spin_behind(struct waiter* ahead, struct waiter* own, long name) {
  own->granted = false;
  port_order();
  ahead->next = name;
  spin_until(&own->granted, true);
}

static void mcs_acquire(sync_locker_t* self) {
  struct waiter* own = OWN(struct waiter, self);
  struct waiter* ahead = (struct waiter*)join(self, (long)own);
  if (ahead != NULL) {
    spin_behind(ahead, own, (long)own);
  }
}

static void mcs_release(sync_locker_t* self) {
  struct waiter* next = (struct waiter*)leave(self, (long)self->own);
  if (next != NULL) {
    next->granted = true;
  }
}

static void mcs_sw_acquire(sync_locker_t* self) {
  struct waiter* own = OWN(struct waiter, self);
  struct waiter* ahead = (struct waiter*)join(self, (long)own);
  if (ahead != NULL) {
    port_event_init(&own->wake_up);
    port_order();
    ahead->next = (long)own;
    port_event_wait(&own->wake_up);
  }
}

static void mcs_sw_release(sync_locker_t* self) {
  struct waiter* next = (struct waiter*)leave(self, (long)self->own);
  if (next != NULL) {
    port_event_signal(&next->wake_up);
  }
}

static void array_link_attach(sync_locker_t* self, const sync_options_t* options) {
  (void)options;
  ((struct list_lock*)self->shared)->waiters[self->id] = OWN(struct waiter, self);
}

static void array_link_acquire(sync_locker_t* self) {
  const struct list_lock* lock = self->shared;
  const long ahead = join(self, self->id + 1);
  if (ahead != 0) {
    spin_behind(lock->waiters[ahead - 1], OWN(struct waiter, self), self->id + 1);
  }
}

/* Zhang's listing releases with swaps alone, which can lose a waiter. This is MCS's release. */
static void array_link_release(sync_locker_t* self) {
  const struct list_lock* lock = self->shared;
  const long next = leave(self, self->id + 1);
  if (next != 0) {
    lock->waiters[next - 1]->granted = true;
  }
}

const sync_lock_kind_t sync_mcs = {.name = "mcs",
                                   .fifo = true,
                                   .size = sizeof(struct list_lock),
                                   .acquire = mcs_acquire,
                                   .release = mcs_release};

const sync_lock_kind_t sync_mcs_sw = {.name = "mcs_sw",
                                      .fifo = true,
                                      .size = sizeof(struct list_lock),
                                      .acquire = mcs_sw_acquire,
                                      .release = mcs_sw_release};

const sync_lock_kind_t sync_array_link = {.name = "array_link",
                                          .fifo = true,
                                          .size = sizeof(struct list_lock),
                                          .size_per_thread = sizeof(struct waiter*),
                                          .attach = array_link_attach,
                                          .acquire = array_link_acquire,
                                          .release = array_link_release};
