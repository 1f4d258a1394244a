/* The comparison system's part of port.h. */
#pragma once

#include <mips64.h>

#include "ports/mesh/mesh_port.h"

PORT_INLINE long port_compare_and_swap(volatile void* word, long expected, long desired) {
  mesh_fence();
  return (long)mips64_cas(word, (uint64_t)expected, (uint64_t)desired);
}

PORT_INLINE long port_test_and_set(volatile void* word) {
  return port_compare_and_swap(word, 0, 1);
}

/* The word becomes `kept` of its old value, plus `added`. */
PORT_INLINE long port_update(volatile uint64_t* word, uint64_t kept, long added) {
  mesh_fence();
  for (uint64_t old = *word, seen = 0;; old = seen) {
    seen = mips64_cas(word, old, (old & kept) + (uint64_t)added);
    if (seen == old) {
      return (long)old;
    }
  }
}

PORT_INLINE long port_swap(volatile void* word, long value) {
  return port_update(word, 0, value);
}

PORT_INLINE long port_fetch_add(volatile void* word, long value) {
  return port_update(word, UINT64_MAX, value);
}

PORT_INLINE void port_spin(void) {
  mips64_yield();
}

/* Both fields are under the lock of the event's node. */
struct port_event {
  volatile long signalled;
  struct place* volatile waiter;
};

PORT_INLINE void port_event_init(port_event_t* event) {
  event->signalled = false;
  event->waiter = NULL;
}

bool __mips64_event_wait(port_event_t* event, uint64_t deadline);
void __mips64_event_signal(port_event_t* event);

PORT_INLINE bool port_event_wait_until(port_event_t* event, uint64_t deadline) {
  return __mips64_event_wait(event, deadline);
}

PORT_INLINE void port_event_signal(port_event_t* event) {
  __mips64_event_signal(event);
}

PORT_INLINE void port_event_wait(port_event_t* event) {
  port_event_wait_until(event, UINT64_MAX);
}
