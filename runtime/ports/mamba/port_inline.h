/* Mamba's part of port.h. */
#pragma once

#include <mamba.h>

#include "ports/mesh/mesh_port.h"

/* Not on `vl`, for other threads load these words, and two that find one empty would fault. */

PORT_INLINE long port_swap(volatile void* word, long value) {
  mesh_fence();
  const long old = __atomic_exchange_n((volatile long*)word, value, __ATOMIC_RELAXED);
  port_acquire();
  return old;
}

PORT_INLINE long port_fetch_add(volatile void* word, long value) {
  mesh_fence();
  const long old = __atomic_fetch_add((volatile long*)word, value, __ATOMIC_RELAXED);
  port_acquire();
  return old;
}

PORT_INLINE long port_compare_and_swap(volatile void* word, long expected, long desired) {
  mesh_fence();
  __atomic_compare_exchange_n((volatile long*)word, &expected, desired, false, __ATOMIC_RELAXED,
                              __ATOMIC_RELAXED);
  port_acquire();
  return expected;
}

/* It writes only a word that is 0, or the losers would break the winner's reservation. */
PORT_INLINE long port_test_and_set(volatile void* word) {
  return port_compare_and_swap(word, 0, 1);
}

/* The hardware swaps a spinning thread out when its quantum is spent. */
PORT_INLINE void port_spin(void) {
  port_acquire();
}

/* The word is empty only while its thread waits, so an unused event leaves nothing behind. */
struct port_event {
  volatile uint64_t signalled;
};

PORT_INLINE void port_event_init(port_event_t* event) {
  event->signalled = false;
}

PORT_INLINE bool port_event_wait_until(port_event_t* event, uint64_t deadline) {
  if (mamba_acquire(&event->signalled)) {
    event->signalled = true;
    return true;
  }
  if (deadline == UINT64_MAX) {
    return mamba_wait(&event->signalled);
  }
  mamba_alarm(&event->signalled, deadline);
  const bool signalled = mamba_wait(&event->signalled);
  mamba_alarm(NULL, 0);
  return signalled;
}

PORT_INLINE void port_event_wait(port_event_t* event) {
  port_event_wait_until(event, UINT64_MAX);
}

PORT_INLINE void port_event_signal(port_event_t* event) {
  mamba_notify(&event->signalled, true);
}
