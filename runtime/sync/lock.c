#include "sync/lock_kind.h"

struct sync_lock {
  struct sync_object object;
};

const sync_lock_kind_t* const sync_lock_kinds[] = {
    &sync_tas,
    &sync_tas_static,
    &sync_tas_exponential,
    &sync_ttas,
    &sync_ticket_exponential,
    &sync_ticket_proportional,
    &sync_anderson,
    &sync_graunke_thakkar,
    &sync_clh,
    &sync_array_link,
    &sync_mcs,
    &sync_mcs_sw,
    &sync_rh,
    &sync_hbo,
    &sync_hbo_gt,
    &sync_hbo_gt_sd,
    NULL,
};

const sync_lock_kind_t* sync_lock_named(const char* name) {
  const sync_lock_kind_t* const* kind = sync_lock_kinds;
  while (*kind != NULL && strcmp((*kind)->name, name) != 0) {
    kind++;
  }
  return *kind;
}

const char* sync_lock_name(const sync_lock_kind_t* kind) {
  return kind->name;
}

bool sync_lock_is_fifo(const sync_lock_kind_t* kind) {
  return kind->fifo;
}

sync_lock_t* sync_lock_create(const sync_lock_kind_t* kind, const sync_options_t* options) {
  if (kind == NULL) {
    return NULL;
  }
  const sync_options_t all = __libsync_complete(options);
  const size_t size = kind->size + (kind->size_per_thread * (size_t)all.threads) +
                      (kind->size_per_node * (size_t)all.nodes);
  struct sync_object* object = __libsync_create(kind, &all, size);
  if (object != NULL && kind->init != NULL) {
    kind->init(state_of(object), &all);
  }
  return (sync_lock_t*)object;
}

void sync_lock_destroy(sync_lock_t* lock) {
  __libsync_destroy(&lock->object);
}

void sync_lock_attach(sync_locker_t* self, sync_lock_t* lock, int id) {
  __libsync_check_id(&lock->object, id);
  const sync_lock_kind_t* kind = lock->object.kind;
  const sync_options_t* options = &lock->object.options;
  *self = (sync_locker_t){.acquire = kind->acquire,
                          .release = kind->release,
                          .shared = state_of(&lock->object),
                          .id = id,
                          .backoff = options->backoff,
                          .backoff_cap = options->backoff_cap};
  if (kind->attach != NULL) {
    kind->attach(self, options);
  }
}
