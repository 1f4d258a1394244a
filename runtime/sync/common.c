#include "sync/common.h"

#include "libc/fail.h"

enum { NODES = 2, BACKOFF = 64, DOUBLINGS = 6, REMOTE_FACTOR = 8, SIZE = 1024 };

/* Far beyond any use, and far from overflow. */
#define LARGEST (1L << 32)

static long or_default(long given, long standard) {
  if (given < 0 || given > LARGEST) {
    __fail("sync_options_t: a number is negative or above 2^32");
  }
  return given != 0 ? given : standard;
}

sync_options_t __libsync_complete(const sync_options_t* given) {
  sync_options_t options = given != NULL ? *given : (sync_options_t){0};
  if ((options.allocate == NULL) != (options.free == NULL)) {
    __fail("sync_options_t: give both `allocate` and `free`, or neither");
  }
  options.threads = (int)or_default(options.threads, tnt_hardware_threads());
  options.nodes = (int)or_default(options.nodes, NODES);
  options.backoff = or_default(options.backoff, BACKOFF);
  options.backoff_cap = or_default(options.backoff_cap, options.backoff << DOUBLINGS);
  options.remote_factor = or_default(options.remote_factor, REMOTE_FACTOR);
  options.size = or_default(options.size, SIZE);
  if (options.allocate == NULL) {
    options.allocate = __port_alloc_shared;
    options.free = __port_free_shared;
  }
  return options;
}

struct sync_object* __libsync_create(const void* kind, const sync_options_t* options, size_t size) {
  char* allocation = options->allocate(PORT_LINE + sizeof(struct sync_object) + size);
  if (allocation == NULL) {
    return NULL;
  }
  struct sync_object* object = (void*)(allocation + (-(uintptr_t)allocation % PORT_LINE));
  *object = (struct sync_object){kind, *options, allocation};
  memset(state_of(object), 0, size);
  return object;
}

void __libsync_destroy(struct sync_object* object) {
  object->options.free(object->allocation);
}

void __libsync_check_id(const struct sync_object* object, int id) {
  if (id < 0 || id >= object->options.threads) {
    __fail("sync: a thread attached with an id that is not below the option `threads`");
  }
}
