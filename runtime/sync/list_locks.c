/* Queue locks whose waiters are linked through their handles, and wait in their own memory. */
#include "sync/lock_kind.h"
#include "sync/waiters.h"

struct list_lock {
  line_t tail;
  struct waiter* waiters[]; /* for the array-link lock, whose names are the id plus 1 */
};

static volatile long* tail_of(const sync_locker_t* self) {
  return &((struct list_lock*)self->shared)->tail.word;
}

static void spin_behind(struct waiter* ahead, struct waiter* own, long name) {
  own->granted = false;
  port_order();
  ahead->next = name;
  spin_until(&own->granted, true);
}

static void mcs_acquire(sync_locker_t* self) {
  struct waiter* own = OWN(struct waiter, self);
  struct waiter* ahead = (struct waiter*)join(tail_of(self), own, (long)own);
  if (ahead != NULL) {
    spin_behind(ahead, own, (long)own);
  }
}

static void mcs_release(sync_locker_t* self) {
  const struct waiter* own = OWN(struct waiter, self);
  struct waiter* next = (struct waiter*)leave(tail_of(self), own, (long)own);
  if (next != NULL) {
    next->granted = true;
  }
}

static void mcs_sw_acquire(sync_locker_t* self) {
  mcs_sw_lock(tail_of(self), OWN(struct waiter, self));
}

static void mcs_sw_release(sync_locker_t* self) {
  mcs_sw_unlock(tail_of(self), OWN(struct waiter, self));
}

static void array_link_attach(sync_locker_t* self, const sync_options_t* options) {
  (void)options;
  ((struct list_lock*)self->shared)->waiters[self->id] = OWN(struct waiter, self);
}

static void array_link_acquire(sync_locker_t* self) {
  const struct list_lock* lock = self->shared;
  const long ahead = join(tail_of(self), OWN(struct waiter, self), self->id + 1);
  if (ahead != 0) {
    spin_behind(lock->waiters[ahead - 1], OWN(struct waiter, self), self->id + 1);
  }
}

/* Zhang's listing releases with swaps alone, which can lose a waiter. This is MCS's release. */
static void array_link_release(sync_locker_t* self) {
  const struct list_lock* lock = self->shared;
  const long next = leave(tail_of(self), OWN(struct waiter, self), self->id + 1);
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
