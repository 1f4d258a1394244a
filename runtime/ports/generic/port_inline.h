/* port.h for any shared-memory machine that is built on the shared processor. It needs only MIPS64
   and the features special_registers, sleep and supervisor, and assumes no order without `sync`. */
#pragma once

#include "ports/generic/slot_port.h"

#define PORT_LINE 64

PORT_INLINE void port_release(void) {
  __asm__ volatile("sync" : : : "memory");
}

PORT_INLINE void port_order(void) {
  port_release();
}

PORT_INLINE void port_acquire(void) {
  port_release();
}

/* The compiler makes each of these a loop of ll and sc, with a sync on either side. */

PORT_INLINE long port_swap(volatile void* word, long value) {
  return __atomic_exchange_n((volatile long*)word, value, __ATOMIC_SEQ_CST);
}

PORT_INLINE long port_fetch_add(volatile void* word, long value) {
  return __atomic_fetch_add((volatile long*)word, value, __ATOMIC_SEQ_CST);
}

PORT_INLINE long port_compare_and_swap(volatile void* word, long expected, long desired) {
  __atomic_compare_exchange_n((volatile long*)word, &expected, desired, false, __ATOMIC_SEQ_CST,
                              __ATOMIC_SEQ_CST);
  return expected;
}

/* It writes only a word that is 0, or the losers would break the winner's reservation. */
PORT_INLINE long port_test_and_set(volatile void* word) {
  return port_compare_and_swap(word, 0, 1);
}

PORT_INLINE uint64_t port_set_bits(volatile uint64_t* word, uint64_t bits) {
  return __atomic_fetch_or(word, bits, __ATOMIC_SEQ_CST);
}

PORT_INLINE void port_clear_bits(volatile uint64_t* word, uint64_t bits) {
  __atomic_fetch_and(word, ~bits, __ATOMIC_SEQ_CST);
}

/* It watches the clock, because the time of an instruction depends on the machine. */
PORT_INLINE void port_delay(long cycles) {
  const uint64_t start = tnt_cycles();
  while ((long)(tnt_cycles() - start) < cycles) {
  }
}

PORT_INLINE size_t port_scratchpad_heap_size(void) {
  return port_stack_size() / 4;
}

/* No handler is installed, so every trap is a fault. */
PORT_INLINE void port_prepare_machine(void) {}
