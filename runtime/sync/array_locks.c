/* Queue locks whose waiters each spin on a line of a shared array. */
#include "sync/lock_kind.h"

struct array_lock {
  line_t tail;
  line_t lines[];
};

/* Anderson: the ticket picks the line, which holds the last ticket that was let in through it. */

struct anderson {
  long lines;
  long ticket;
  long line;
};

static void anderson_attach(sync_locker_t* self, const sync_options_t* options) {
  OWN(struct anderson, self)->lines = options->threads;
}

static void anderson_acquire(sync_locker_t* self) {
  struct array_lock* lock = self->shared;
  struct anderson* own = OWN(struct anderson, self);
  own->ticket = port_fetch_add(&lock->tail.word, 1);
  own->line = own->ticket % own->lines;
  spin_until(&lock->lines[own->line].word, own->ticket);
}

static void anderson_release(sync_locker_t* self) {
  struct array_lock* lock = self->shared;
  const struct anderson* own = OWN(struct anderson, self);
  publish(&lock->lines[own->line + 1 == own->lines ? 0 : own->line + 1].word, own->ticket + 1);
}

const sync_lock_kind_t sync_anderson = {.name = "anderson",
                                        .fifo = true,
                                        .size = sizeof(struct array_lock),
                                        .size_per_thread = sizeof(line_t),
                                        .attach = anderson_attach,
                                        .acquire = anderson_acquire,
                                        .release = anderson_release};

/* Graunke and Thakkar: each thread flips its own line to release. The tail is the address of the
   last thread's line, with the value that means "held" in its lowest bit. */

static void graunke_thakkar_init(void* shared, const sync_options_t* options) {
  struct array_lock* lock = shared;
  lock->tail.word = (long)&lock->lines[options->threads] | 1;
}

static void graunke_thakkar_attach(sync_locker_t* self, const sync_options_t* options) {
  (void)options;
  const struct array_lock* lock = self->shared;
  *OWN(long, self) = (long)&lock->lines[self->id] | lock->lines[self->id].word;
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
