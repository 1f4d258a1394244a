#pragma once

#include <sync/container.h>

#include "sync/common.h"

struct sync_container {
  struct sync_object object;
};

struct sync_container_kind {
  const char* name;
  sync_shape_t shape;
  bool backs_off;
  /* The shared state takes `size` bytes, and more for each thread and for each of options.size. */
  size_t size;
  size_t size_per_thread;
  size_t size_per_item;
  /* These four may be NULL. `init` is false if it fails. */
  bool (*init)(void* shared, const sync_options_t* options);
  void (*finish)(void* shared, const sync_options_t* options);
  void (*attach)(sync_user_t* self);
  void (*detach)(sync_user_t* self);
  bool (*put)(sync_user_t* self, long value);
  /* A set has the last two, and any other the first. */
  bool (*take)(sync_user_t* self, long* value);
  bool (*remove)(sync_user_t* self, long value);
  bool (*contains)(sync_user_t* self, long value);
};

/* After losing a race. */
static inline void retry_later(const sync_user_t* self, long* pause) {
  if (*pause != 0) {
    back_off(pause, self->backoff_cap);
  }
}
