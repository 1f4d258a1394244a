/* Linearizable queues, stacks and hash sets of longs, behind one interface. */
#pragma once

#include <sync/options.h>

typedef struct sync_container sync_container_t;
typedef struct sync_container_kind sync_container_kind_t;

/* Each thread's own, on its stack. */
typedef struct sync_user {
  bool (*put)(struct sync_user* self, long value);
  bool (*take)(struct sync_user* self, long* value);
  bool (*remove)(struct sync_user* self, long value);
  bool (*contains)(struct sync_user* self, long value);
  /* The rest is the library's. */
  sync_container_t* container;
  void* shared;
  long id;
  long size;
  long backoff;
  long backoff_cap;
  long own[8];
} sync_user_t;

typedef enum { SYNC_QUEUE, SYNC_STACK, SYNC_SET } sync_shape_t;

/* With MCS-SW locks; lock-free with hazard pointers; and that with exponential backoff. */
extern const sync_container_kind_t sync_queue_locked, sync_queue_lock_free, sync_queue_backoff;
extern const sync_container_kind_t sync_stack_locked, sync_stack_lock_free, sync_stack_backoff;
extern const sync_container_kind_t sync_set_locked, sync_set_lock_free, sync_set_backoff;
/* Walulya's bounded queues. A server is a thread of its own, from creation to destruction. */
extern const sync_container_kind_t sync_queue_two_lock, sync_queue_early_release;
extern const sync_container_kind_t sync_queue_server, sync_queue_server_ack;

/* All of them, and then NULL. A kind's name is its identifier without `sync_`. */
extern const sync_container_kind_t* const sync_container_kinds[];
const sync_container_kind_t* sync_container_named(const char* name);
const char* sync_container_name(const sync_container_kind_t* kind);
sync_shape_t sync_container_shape(const sync_container_kind_t* kind);

/* `options` may be NULL. Returns NULL if `kind` is NULL, or there is no memory or no thread. */
sync_container_t* sync_container_create(const sync_container_kind_t* kind,
                                        const sync_options_t* options);
void sync_container_destroy(sync_container_t* container);

/* An id has one handle at a time. Detaching hands its spare nodes back; without that they are
   idle until the container is destroyed. */
void sync_container_attach(sync_user_t* self, sync_container_t* container, int id);
void sync_container_detach(sync_user_t* self);

/* False if there is no room, or if a set has the value already. */
static __inline__ bool sync_put(sync_user_t* self, long value) {
  return self->put(self, value);
}

/* From a queue or a stack. False if it is empty. */
static __inline__ bool sync_take(sync_user_t* self, long* value) {
  return self->take(self, value);
}

/* From a set. False if the value is not there. */
static __inline__ bool sync_remove(sync_user_t* self, long value) {
  return self->remove(self, value);
}

/* In a set. */
static __inline__ bool sync_contains(sync_user_t* self, long value) {
  return self->contains(self, value);
}
