/* Cyclops-64's part of port.h. */
#pragma once

#include <c64.h>

#include "ports/generic/slot_port.h"

#define PORT_LINE 64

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

/* A turn of this loop takes three cycles. */
PORT_INLINE void port_delay(long cycles) {
  for (long left = cycles; left > 0; left -= 3) {
    port_spin();
  }
}

PORT_INLINE uint64_t port_set_bits(volatile uint64_t* word, uint64_t bits) {
  return (uint64_t)c64_fetch_or64(word, (int64_t)bits);
}

PORT_INLINE void port_clear_bits(volatile uint64_t* word, uint64_t bits) {
  c64_and64(word, (int64_t)~bits);
}

PORT_INLINE size_t port_scratchpad_heap_size(void) {
  return c64_read_special(C64_SCRATCHPAD_LIMIT) / 2;
}

void __c64_install_traps(void);

PORT_INLINE void port_prepare_machine(void) {
  __c64_install_traps();
}
