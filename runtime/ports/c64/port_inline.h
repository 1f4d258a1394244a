/* Cyclops-64's part of port.h. */
#pragma once

#include <c64.h>

PORT_INLINE void port_release(void) {
  c64_fence();
}

/* SRAM and DRAM keep accesses in order anyway. */
PORT_INLINE void port_order(void) {
  __asm__ volatile("" : : : "memory");
}

/* The scoreboard already holds later accesses back. */
PORT_INLINE void port_acquire(void) {
  __asm__ volatile("" : : : "memory");
}

PORT_INLINE long port_swap(volatile void* word, long value) {
  return c64_fetch_swap64(word, value);
}

PORT_INLINE long port_fetch_add(volatile void* word, long value) {
  return c64_fetch_add64(word, value);
}

PORT_INLINE long port_test_and_set(volatile void* word) {
  return c64_test_and_set64(word);
}

PORT_INLINE long port_compare_and_swap(volatile void* word, long expected, long desired) {
  return c64_compare_and_swap64(word, expected, desired);
}

/* Units are never pre-empted. */
PORT_INLINE void port_spin(void) {
  __asm__ volatile("" : : : "memory");
}

/* A turn of this loop takes three cycles. */
PORT_INLINE void port_delay(long cycles) {
  for (long left = cycles; left > 0; left -= 3) {
    port_spin();
  }
}

#define PORT_LINE 64

struct port_event {
  volatile long signalled;
};

PORT_INLINE void port_event_init(port_event_t* event) {
  event->signalled = 0;
}

PORT_INLINE void port_event_wait(port_event_t* event) {
  port_spin();
  while (!event->signalled) {
    c64_sleep();
  }
  port_spin();
}

PORT_INLINE bool port_event_wait_until(port_event_t* event, uint64_t deadline) {
  for (uint64_t now = tnt_cycles(); !event->signalled; now = tnt_cycles()) {
    if (now >= deadline) {
      return false;
    }
    c64_sleep_for(deadline - now);
  }
  port_spin();
  return true;
}

PORT_INLINE void port_event_signal(port_event_t* event) {
  port_spin();
  event->signalled = 1;
  c64_wake_owner(event);
}

#define PORT_LEAST_STACK 4096

PORT_INLINE _Noreturn void port_stop_thread(void) {
  __asm__ volatile("halt" : : : "memory");
  __builtin_unreachable();
}

PORT_INLINE uint64_t port_clock_hz(void) {
  return c64_read_special(C64_CLOCK_HZ);
}

PORT_INLINE size_t port_stack_size(void) {
  return c64_read_special(C64_STACK_BYTES);
}
