/* Radovic and Hagersten's hierarchical backoff locks. The lock names the node that holds it, and
   threads of other nodes pause longer. With global traffic throttling (GT), a thread that waits for
   another node closes its own node's gate. With starvation detection (SD), it grows angry in the
   end: it tries more often, and closes the holder's gate too. */
#include "sync/lock_kind.h"

enum { FREE = 0, PATIENCE = 16 };

enum variant { PLAIN, THROTTLED, DETECTING };

struct hbo_lock {
  line_t holder; /* its node's number plus 1 */
  line_t gates[];
};

struct hbo {
  long node; /* plus 1 */
  long remote_factor;
};

static void attach(sync_locker_t* self, const sync_options_t* options) {
  *OWN(struct hbo, self) =
      (struct hbo){1 + (self->id * options->nodes / options->threads), options->remote_factor};
}

/* These return the holder that they saw last: FREE once the lock is the caller's. */

static long attempt(sync_locker_t* self) {
  struct hbo_lock* lock = self->shared;
  return port_compare_and_swap(&lock->holder.word, FREE, OWN(struct hbo, self)->node);
}

static long wait_for_neighbours(sync_locker_t* self) {
  const long node = OWN(struct hbo, self)->node;
  long pause = self->backoff;
  long holder = node;
  while (holder == node) {
    back_off(&pause, self->backoff_cap);
    holder = attempt(self);
  }
  if (holder != FREE) {
    back_off(&pause, self->backoff_cap);
  }
  return holder;
}

static void set_gate(struct hbo_lock* lock, long node, bool closed) {
  if (node != FREE) {
    lock->gates[node - 1].word = closed;
  }
}

static long wait_for_other_node(sync_locker_t* self, enum variant variant) {
  const struct hbo* own = OWN(struct hbo, self);
  const long throttled = variant != PLAIN ? own->node : FREE;
  long stopped = FREE;
  long pause = self->backoff * own->remote_factor;
  long cap = self->backoff_cap * own->remote_factor;
  long holder = FREE;
  set_gate(self->shared, throttled, true);
  for (long denials = 1;; denials++) {
    back_off(&pause, cap);
    holder = attempt(self);
    if (holder == FREE || holder == own->node) {
      break;
    }
    if (variant == DETECTING && denials == PATIENCE) {
      stopped = holder;
      set_gate(self->shared, stopped, true);
      pause = self->backoff;
      cap = self->backoff;
    }
  }
  set_gate(self->shared, throttled, false);
  set_gate(self->shared, stopped, false);
  return holder;
}

static inline long pass_gate_and_attempt(sync_locker_t* self, enum variant variant) {
  const struct hbo_lock* lock = self->shared;
  if (variant != PLAIN) {
    spin_until(&lock->gates[OWN(struct hbo, self)->node - 1].word, false);
  }
  return attempt(self);
}

/* Out of line, so that taking a free lock saves no registers. */
__attribute__((noinline)) static void contend(sync_locker_t* self, enum variant variant,
                                              long holder) {
  const long node = OWN(struct hbo, self)->node;
  while (holder != FREE) {
    holder = holder == node ? wait_for_neighbours(self) : wait_for_other_node(self, variant);
    if (holder != FREE) {
      holder = pass_gate_and_attempt(self, variant);
    }
  }
}

static inline void acquire(sync_locker_t* self, enum variant variant) {
  const long holder = pass_gate_and_attempt(self, variant);
  if (holder != FREE) {
    contend(self, variant, holder);
  }
}

static void release(sync_locker_t* self) {
  publish(&((struct hbo_lock*)self->shared)->holder.word, FREE);
}

#define HBO_LOCK(kind, variant)                                          \
  static void acquire_##kind(sync_locker_t* self) {                      \
    acquire(self, variant);                                              \
  }                                                                      \
  const sync_lock_kind_t sync_##kind = {.name = #kind,                   \
                                        .size = sizeof(struct hbo_lock), \
                                        .size_per_node = sizeof(line_t), \
                                        .attach = attach,                \
                                        .acquire = acquire_##kind,       \
                                        .release = release}

HBO_LOCK(hbo, PLAIN);
HBO_LOCK(hbo_gt, THROTTLED);
HBO_LOCK(hbo_gt_sd, DETECTING);
