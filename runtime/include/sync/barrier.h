/* Three barriers behind one interface. Every id from 0 to threads - 1 takes part in each round. */
#pragma once

#include <sync/options.h>

typedef struct sync_barrier sync_barrier_t;
typedef struct sync_barrier_kind sync_barrier_kind_t;

typedef struct sync_party {
  void (*wait)(struct sync_party* self);
  /* The rest is the library's. */
  void* shared;
  long id;
  long threads;
  long round;
} sync_party_t;

/* One counter; a tree with four children to a parent; and tnt_barrier_t, which is the signal bus
   on a machine that has one. */
extern const sync_barrier_kind_t sync_central, sync_tree, sync_signal_bus;

/* All of them, and then NULL. A kind's name is its identifier without `sync_`. */
extern const sync_barrier_kind_t* const sync_barrier_kinds[];
const sync_barrier_kind_t* sync_barrier_named(const char* name);
const char* sync_barrier_name(const sync_barrier_kind_t* kind);

/* `options` may be NULL. Returns NULL if `kind` is NULL or there is no memory. */
sync_barrier_t* sync_barrier_create(const sync_barrier_kind_t* kind, const sync_options_t* options);
void sync_barrier_destroy(sync_barrier_t* barrier);

void sync_barrier_attach(sync_party_t* self, sync_barrier_t* barrier, int id);

static __inline__ void sync_barrier_wait(sync_party_t* self) {
  self->wait(self);
}
