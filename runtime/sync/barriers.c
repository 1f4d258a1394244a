/* The software barriers count rounds, so nothing has to be reset between them. */
#include <sync/barrier.h>

#include "sync/common.h"

enum { CHILDREN = 4 };

struct sync_barrier {
  struct sync_object object;
};

struct sync_barrier_kind {
  const char* name;
  size_t size;
  size_t size_per_thread;
  void (*wait)(sync_party_t* self);
};

/* The central barrier has one, and the tree one for each thread. */
struct meeting {
  line_t arrivals;
  line_t rounds_done;
};

static void central_wait(sync_party_t* self) {
  struct meeting* meeting = self->shared;
  const long round = ++self->round;
  port_release();
  if (port_fetch_add(&meeting->arrivals.word, 1) + 1 == round * self->threads) {
    meeting->rounds_done.word = round;
  } else {
    spin_until(&meeting->rounds_done.word, round);
  }
  port_acquire();
}

static void tree_wait(sync_party_t* self) {
  struct meeting* meetings = self->shared;
  struct meeting* own = &meetings[self->id];
  const long round = ++self->round;
  const long first = (self->id * CHILDREN) + 1;
  const long end = first + CHILDREN < self->threads ? first + CHILDREN : self->threads;
  port_release();
  if (first < end) {
    spin_until(&own->arrivals.word, round * (end - first));
  }
  if (self->id == 0) {
    own->rounds_done.word = round;
  } else {
    port_fetch_add(&meetings[(self->id - 1) / CHILDREN].arrivals.word, 1);
    spin_until(&own->rounds_done.word, round);
  }
  for (long child = first; child < end; child++) {
    meetings[child].rounds_done.word = round;
  }
}

static void signal_bus_wait(sync_party_t* self) {
  tnt_barrier_wait(self->shared);
}

const sync_barrier_kind_t sync_central = {"central", sizeof(struct meeting), 0, central_wait};
const sync_barrier_kind_t sync_tree = {"tree", 0, sizeof(struct meeting), tree_wait};
const sync_barrier_kind_t sync_signal_bus = {"signal_bus", sizeof(tnt_barrier_t), 0,
                                             signal_bus_wait};

const sync_barrier_kind_t* const sync_barrier_kinds[] = {&sync_central, &sync_tree,
                                                         &sync_signal_bus, NULL};

const sync_barrier_kind_t* sync_barrier_named(const char* name) {
  const sync_barrier_kind_t* const* kind = sync_barrier_kinds;
  while (*kind != NULL && strcmp((*kind)->name, name) != 0) {
    kind++;
  }
  return *kind;
}

const char* sync_barrier_name(const sync_barrier_kind_t* kind) {
  return kind->name;
}

sync_barrier_t* sync_barrier_create(const sync_barrier_kind_t* kind,
                                    const sync_options_t* options) {
  if (kind == NULL) {
    return NULL;
  }
  const sync_options_t all = __libsync_complete(options);
  struct sync_object* object =
      __libsync_create(kind, &all, kind->size + (kind->size_per_thread * (size_t)all.threads));
  if (object != NULL && kind == &sync_signal_bus) {
    tnt_barrier_init(state_of(object), all.threads);
  }
  return (sync_barrier_t*)object;
}

void sync_barrier_destroy(sync_barrier_t* barrier) {
  if (barrier->object.kind == &sync_signal_bus) {
    tnt_barrier_destroy(state_of(&barrier->object));
  }
  __libsync_destroy(&barrier->object);
}

void sync_barrier_attach(sync_party_t* self, sync_barrier_t* barrier, int id) {
  __libsync_check_id(&barrier->object, id);
  const sync_barrier_kind_t* kind = barrier->object.kind;
  struct meeting* meetings = state_of(&barrier->object);
  *self = (sync_party_t){kind->wait, meetings, id, barrier->object.options.threads, 0};
  if (kind != &sync_signal_bus) {
    self->round = meetings[kind == &sync_tree ? id : 0].rounds_done.word;
  }
}
