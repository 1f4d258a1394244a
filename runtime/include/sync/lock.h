/* Sixteen locks behind one interface. Each thread attaches a handle, which it keeps on its own
   stack: queue locks wait there. No lock is recursive. */
#pragma once

#include <sync/options.h>

typedef struct sync_lock sync_lock_t;
typedef struct sync_lock_kind sync_lock_kind_t;

typedef struct sync_locker {
  void (*acquire)(struct sync_locker* self);
  void (*release)(struct sync_locker* self);
  /* The rest is the library's. */
  void* shared;
  long id;
  long backoff;
  long backoff_cap;
  long own[8];
} sync_locker_t;

/* Test-and-set: plain, with a fixed pause, with a doubling one, and reading before each attempt. */
extern const sync_lock_kind_t sync_tas, sync_tas_static, sync_tas_exponential, sync_ttas;
/* Tickets, with a pause that doubles or is proportional to the waiters ahead. */
extern const sync_lock_kind_t sync_ticket_exponential, sync_ticket_proportional;
/* Queues in shared arrays. */
extern const sync_lock_kind_t sync_anderson, sync_graunke_thakkar, sync_clh;
/* Queues through the handles. MCS-SW sleeps. */
extern const sync_lock_kind_t sync_array_link, sync_mcs, sync_mcs_sw;
/* Locks that prefer to stay in one node. */
extern const sync_lock_kind_t sync_rh, sync_hbo, sync_hbo_gt, sync_hbo_gt_sd;

/* All of them, and then NULL. A kind's name is its identifier without `sync_`. */
extern const sync_lock_kind_t* const sync_lock_kinds[];
const sync_lock_kind_t* sync_lock_named(const char* name);
const char* sync_lock_name(const sync_lock_kind_t* kind);
bool sync_lock_is_fifo(const sync_lock_kind_t* kind);

/* `options` may be NULL. Returns NULL if `kind` is NULL or there is no memory. */
sync_lock_t* sync_lock_create(const sync_lock_kind_t* kind, const sync_options_t* options);
void sync_lock_destroy(sync_lock_t* lock);

/* An id has one handle at a time. A handle that does not hold the lock can simply be dropped. */
void sync_lock_attach(sync_locker_t* self, sync_lock_t* lock, int id);

static __inline__ void sync_acquire(sync_locker_t* self) {
  self->acquire(self);
}

static __inline__ void sync_release(sync_locker_t* self) {
  self->release(self);
}
