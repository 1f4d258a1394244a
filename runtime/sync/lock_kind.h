#pragma once

#include <sync/lock.h>

#include "sync/common.h"

struct sync_lock_kind {
  const char* name;
  bool fifo;
  /* The shared state takes `size` bytes, and more for each thread and node. */
  size_t size;
  size_t size_per_thread;
  size_t size_per_node;
  /* These two may be NULL. */
  void (*init)(void* shared, const sync_options_t* options);
  void (*attach)(sync_locker_t* self, const sync_options_t* options);
  void (*acquire)(sync_locker_t* self);
  void (*release)(sync_locker_t* self);
};
