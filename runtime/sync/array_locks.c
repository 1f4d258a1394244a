/* Queue locks whose waiters each spin on a slot of a shared array. */
#include "sync/lock_kind.h"

struct array_lock {
  line_t tail;
  line_t lines[];
};

static long slot_size(const sync_options_t* options) {
  return options->packed ? sizeof(long) : sizeof(line_t);
}

static volatile long* slot_at(void* shared, long offset) {
  return (volatile long*)((char*)((struct array_lock*)shared)->lines + offset);
}

/* Anderson: the ticket picks the slot, which holds the last ticket that was let in through it. */

struct anderson {
  long slot_size;
  long array_size;
  long ticket;
  long offset;
};

static void anderson_attach(sync_locker_t* self, const sync_options_t* options) {
  const long size = slot_size(options);
  *OWN(struct anderson, self) = (struct anderson){size, size * options->threads, 0, 0};
}

static void anderson_acquire(sync_locker_t* self) {
  struct array_lock* lock = self->shared;
  struct anderson* own = OWN(struct anderson, self);
  own->ticket = port_fetch_add(&lock->tail.word, 1);
  own->offset = own->ticket * own->slot_size % own->array_size;
  spin_until(slot_at(lock, own->offset), own->ticket);
}

static void anderson_release(sync_locker_t* self) {
  const struct anderson* own = OWN(struct anderson, self);
  const long next = own->offset + own->slot_size;
  publish(slot_at(self->shared, next == own->array_size ? 0 : next), own->ticket + 1);
}

const sync_lock_kind_t sync_anderson = {.name = "anderson",
                                        .fifo = true,
                                        .size = sizeof(struct array_lock),
                                        .size_per_thread = sizeof(line_t),
                                        .attach = anderson_attach,
                                        .acquire = anderson_acquire,
                                        .release = anderson_release};

/* Graunke and Thakkar: each thread flips its own slot to release. The tail is the address of the
   last thread's slot, with the value that means "held" in its lowest bit. */

static void graunke_thakkar_init(void* shared, const sync_options_t* options) {
  struct array_lock* lock = shared;
  lock->tail.word = (long)slot_at(lock, options->threads * slot_size(options)) | 1;
}

static void graunke_thakkar_attach(sync_locker_t* self, const sync_options_t* options) {
  const volatile long* slot = slot_at(self->shared, self->id * slot_size(options));
  *OWN(long, self) = (long)slot | *slot;
}

static void graunke_thakkar_acquire(sync_locker_t* self) {
  struct array_lock* lock = self->shared;
  const long ahead = port_swap(&lock->tail.word, *OWN(long, self));
  spin_until((volatile long*)(ahead & ~1), ~ahead & 1);
}

static void graunke_thakkar_release(sync_locker_t* self) {
  const long flipped = *OWN(long, self) ^= 1;
  publish((volatile long*)(flipped & ~1), flipped & 1);
}

const sync_lock_kind_t sync_graunke_thakkar = {.name = "graunke_thakkar",
                                               .fifo = true,
                                               .size = sizeof(struct array_lock) + sizeof(line_t),
                                               .size_per_thread = sizeof(line_t),
                                               .init = graunke_thakkar_init,
                                               .attach = graunke_thakkar_attach,
                                               .acquire = graunke_thakkar_acquire,
                                               .release = graunke_thakkar_release};

/* Craig, Landin and Hagersten: a thread spins on its predecessor's node, and then adopts it. */

struct clh_node {
  _Alignas(PORT_LINE) volatile long busy;
  /* In node i: the node that id i has now, for the next handle with that id. */
  struct clh_node* adopted;
};

struct clh_lock {
  line_t tail;
  struct clh_node nodes[];
};

struct clh {
  struct clh_node* node;
  struct clh_node* ahead;
};

static void clh_init(void* shared, const sync_options_t* options) {
  struct clh_lock* lock = shared;
  lock->tail.word = (long)&lock->nodes[options->threads];
}

static void clh_attach(sync_locker_t* self, const sync_options_t* options) {
  (void)options;
  struct clh_node* first = &((struct clh_lock*)self->shared)->nodes[self->id];
  OWN(struct clh, self)->node = first->adopted != NULL ? first->adopted : first;
}

static void clh_acquire(sync_locker_t* self) {
  struct clh_lock* lock = self->shared;
  struct clh* own = OWN(struct clh, self);
  own->node->busy = true;
  own->ahead = (struct clh_node*)port_swap(&lock->tail.word, (long)own->node);
  spin_until(&own->ahead->busy, false);
}

static void clh_release(sync_locker_t* self) {
  struct clh_lock* lock = self->shared;
  struct clh* own = OWN(struct clh, self);
  publish(&own->node->busy, false);
  own->node = own->ahead;
  lock->nodes[self->id].adopted = own->ahead;
}

const sync_lock_kind_t sync_clh = {.name = "clh",
                                   .fifo = true,
                                   .size = sizeof(struct clh_lock) + sizeof(struct clh_node),
                                   .size_per_thread = sizeof(struct clh_node),
                                   .init = clh_init,
                                   .attach = clh_attach,
                                   .acquire = clh_acquire,
                                   .release = clh_release};
