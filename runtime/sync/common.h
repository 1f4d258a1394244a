/* What locks, barriers and containers share. */
#pragma once

#include <string.h>
#include <sync/options.h>

#include "port.h"

/* A word that shares its bank or cache line with no other. */
typedef struct {
  _Alignas(PORT_LINE) volatile long word;
} line_t;

/* Heads every lock, barrier and container. The kind's own state follows it, zeroed. */
struct sync_object {
  _Alignas(PORT_LINE) const void* kind;
  sync_options_t options;
  void* allocation;
};

/* Fills in the defaults, and fails with a message on nonsense. */
sync_options_t __libsync_complete(const sync_options_t* given);
struct sync_object* __libsync_create(const void* kind, const sync_options_t* options, size_t size);
void __libsync_destroy(struct sync_object* object);
void __libsync_check_id(const struct sync_object* object, int id);

static inline void* state_of(struct sync_object* object) {
  return object + 1;
}

/* Waits for *pause, and doubles it. */
static inline void back_off(long* pause, long cap) {
  port_delay(*pause);
  port_spin();
  *pause = *pause < cap / 2 ? 2 * *pause : cap;
}

static inline void spin_until(const volatile long* word, long value) {
  while (*word != value) {
    port_spin();
  }
  port_acquire();
}

/* Stores `value` after all that the caller has done so far. */
static inline void publish(volatile long* word, long value) {
  port_release();
  *word = value;
}

static inline bool swapped(volatile void* word, long expected, long desired) {
  return port_compare_and_swap(word, expected, desired) == expected;
}

/* A kind's view of the `own` words of a handle. */
#define OWN(type, self)                                                      \
  __extension__({                                                            \
    _Static_assert(sizeof(type) <= sizeof(self)->own, "the handle is full"); \
    (type*)(self)->own;                                                      \
  })
