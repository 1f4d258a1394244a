#include "libc/fail.h"
#include "sync/container_kind.h"

const sync_container_kind_t* const sync_container_kinds[] = {
    &sync_queue_locked,        &sync_queue_lock_free,
    &sync_queue_backoff,       &sync_stack_locked,
    &sync_stack_lock_free,     &sync_stack_backoff,
    &sync_set_locked,          &sync_set_lock_free,
    &sync_set_backoff,         &sync_queue_two_lock,
    &sync_queue_early_release, &sync_queue_server,
    &sync_queue_server_ack,    NULL,
};

const sync_container_kind_t* sync_container_named(const char* name) {
  const sync_container_kind_t* const* kind = sync_container_kinds;
  while (*kind != NULL && strcmp((*kind)->name, name) != 0) {
    kind++;
  }
  return *kind;
}

const char* sync_container_name(const sync_container_kind_t* kind) {
  return kind->name;
}

sync_shape_t sync_container_shape(const sync_container_kind_t* kind) {
  return kind->shape;
}

sync_container_t* sync_container_create(const sync_container_kind_t* kind,
                                        const sync_options_t* options) {
  if (kind == NULL) {
    return NULL;
  }
  const sync_options_t all = __libsync_complete(options);
  const size_t size = kind->size + (kind->size_per_thread * (size_t)all.threads) +
                      (kind->size_per_item * (size_t)all.size);
  struct sync_object* object = __libsync_create(kind, &all, size);
  if (object != NULL && kind->init != NULL && !kind->init(state_of(object), &object->options)) {
    __libsync_destroy(object);
    return NULL;
  }
  return (sync_container_t*)object;
}

void sync_container_destroy(sync_container_t* container) {
  const sync_container_kind_t* kind = container->object.kind;
  if (kind->finish != NULL) {
    kind->finish(state_of(&container->object), &container->object.options);
  }
  __libsync_destroy(&container->object);
}

static bool refuse_search(sync_user_t* self, long value) {
  (void)self;
  (void)value;
  __fail("sync_remove and sync_contains are for sets");
}

static bool refuse_take(sync_user_t* self, long* value) {
  (void)self;
  (void)value;
  __fail("sync_take is for queues and stacks");
}

void sync_container_attach(sync_user_t* self, sync_container_t* container, int id) {
  __libsync_check_id(&container->object, id);
  const sync_container_kind_t* kind = container->object.kind;
  const sync_options_t* options = &container->object.options;
  *self = (sync_user_t){.put = kind->put,
                        .take = kind->shape == SYNC_SET ? refuse_take : kind->take,
                        .remove = kind->shape == SYNC_SET ? kind->remove : refuse_search,
                        .contains = kind->shape == SYNC_SET ? kind->contains : refuse_search,
                        .container = container,
                        .shared = state_of(&container->object),
                        .id = id,
                        .size = options->size,
                        .backoff = kind->backs_off ? options->backoff : 0,
                        .backoff_cap = options->backoff_cap};
  if (kind->attach != NULL) {
    kind->attach(self);
  }
}

void sync_container_detach(sync_user_t* self) {
  const sync_container_kind_t* kind = self->container->object.kind;
  if (kind->detach != NULL) {
    kind->detach(self);
  }
}
