/* What the portable runtime needs of Mamba's comparison system. runtime/c64/port.h says what each
   name is for. */
#pragma once

#include <mips64.h>

#include "ports/mesh/mesh_port.h"

MESH_INLINE long port_compare_and_swap(volatile void* word, long expected, long desired) {
  mesh_fence();
  return (long)mips64_cas(word, (uint64_t)expected, (uint64_t)desired);
}

MESH_INLINE long port_test_and_set(volatile void* word) {
  return port_compare_and_swap(word, 0, 1);
}

/* The word becomes `kept` of its old value, plus `added`. */
MESH_INLINE long port_update(volatile uint64_t* word, uint64_t kept, long added) {
  mesh_fence();
  for (uint64_t old = *word, seen = 0;; old = seen) {
    seen = mips64_cas(word, old, (old & kept) + (uint64_t)added);
    if (seen == old) {
      return (long)old;
    }
  }
}

MESH_INLINE long port_swap(volatile void* word, long value) {
  return port_update(word, 0, value);
}

MESH_INLINE long port_fetch_add(volatile void* word, long value) {
  return port_update(word, UINT64_MAX, value);
}

MESH_INLINE void port_spin(void) {
  mips64_yield();
}

/* Both fields are under the lock of the event's node. */
typedef struct {
  volatile long signalled;
  struct place* volatile waiter;
} port_event_t;

MESH_INLINE void port_event_init(port_event_t* event) {
  event->signalled = false;
  event->waiter = NULL;
}

bool port_event_wait_until(port_event_t* event, uint64_t deadline) __asm__("__port_event_wait");
void port_event_signal(port_event_t* event) __asm__("__port_event_signal");

MESH_INLINE void port_event_wait(port_event_t* event) {
  port_event_wait_until(event, UINT64_MAX);
}
