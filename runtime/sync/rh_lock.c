/* Radovic and Hagersten's RH lock. Each of two nodes has a copy of the lock, of which one says
   REMOTE. Only the thread that finds REMOTE competes for the other node's copy. */
#include "sync/lock_kind.h"

/* A copy that is in use holds the id of the last thread that tried it. */
enum { FREE = -1, FREE_IN_NODE = -2, REMOTE = -3 };

/* One in this many waiters lets the other node compete when it releases. */
enum { FAIR_FACTOR = 16 };

struct rh {
  volatile long* local;
  volatile long* remote;
  long remote_factor;
  unsigned long random;
  long be_fair;
};

static void init(void* shared, const sync_options_t* options) {
  (void)options;
  line_t* copies = shared;
  copies[0].word = FREE;
  copies[1].word = REMOTE;
}

static void attach(sync_locker_t* self, const sync_options_t* options) {
  line_t* copies = self->shared;
  const long node = self->id * 2 / options->threads;
  *OWN(struct rh, self) = (struct rh){&copies[node].word, &copies[1 - node].word,
                                      options->remote_factor, (unsigned long)self->id, false};
}

static bool draws_fair(struct rh* own) {
  own->random = (own->random * 6364136223846793005UL) + 1442695040888963407UL;
  return (own->random >> 32) % FAIR_FACTOR == 0;
}

static void acquire(sync_locker_t* self) {
  struct rh* own = OWN(struct rh, self);
  long seen = port_swap(own->local, self->id);
  if (seen >= 0) {
    own->be_fair = draws_fair(own);
  }
  for (long pause = self->backoff; seen >= 0;) {
    back_off(&pause, self->backoff_cap);
    if (*own->local < 0) {
      seen = port_swap(own->local, self->id);
    }
  }
  if (seen == REMOTE) {
    for (long pause = self->backoff * own->remote_factor; !swapped(own->remote, FREE, REMOTE);) {
      back_off(&pause, self->backoff_cap * own->remote_factor);
    }
  }
}

/* Another id in the copy means that a neighbour waits. */
static void release(sync_locker_t* self) {
  const struct rh* own = OWN(struct rh, self);
  port_release();
  if (own->be_fair) {
    *own->local = FREE;
  } else if (!swapped(own->local, self->id, FREE)) {
    *own->local = FREE_IN_NODE;
  }
}

const sync_lock_kind_t sync_rh = {.name = "rh",
                                  .size = 2 * sizeof(line_t),
                                  .init = init,
                                  .attach = attach,
                                  .acquire = acquire,
                                  .release = release};
