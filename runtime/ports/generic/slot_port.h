/* The part of port.h that holds wherever each thread has one of the shared processors to itself.
   <hecaton/abi/processor.h> describes their slots, which hold the stacks and the wake ports. */
#pragma once

#include <hecaton/abi.h>

/* A port that includes this header defines these four as well. */

/* Atomics for the table of processors that are taken. The first returns what the word held. */
PORT_INLINE uint64_t port_set_bits(volatile uint64_t* word, uint64_t bits);
PORT_INLINE void port_clear_bits(volatile uint64_t* word, uint64_t bits);

/* How much of each stack goes to tnt_scratchpad_alloc, in a program that calls it. */
PORT_INLINE size_t port_scratchpad_heap_size(void);

/* Runs once, in supervisor state, before the program's constructors. */
PORT_INLINE void port_prepare_machine(void);

/* Special registers. `number` must be a constant. */

#define read_special(number)                                              \
  __extension__({                                                         \
    uint64_t special_value;                                               \
    __asm__ volatile("mfspr %0, %1" : "=r"(special_value) : "i"(number)); \
    special_value;                                                        \
  })

#define write_special(number, value) \
  __asm__ volatile("mtspr %0, %1" : : "r"((uint64_t)(value)), "i"(number) : "memory")

/* The base of the slot that holds `address`. */
PORT_INLINE uintptr_t slot_around(uintptr_t address) {
  return address >> HECATON_SLOT_BITS << HECATON_SLOT_BITS;
}

/* Wakes the processor whose stack holds `address`, after the caller's stores to that stack. Where
   port_order costs nothing, stores must reach one slot in order. */
PORT_INLINE void wake_owner(const volatile void* address) {
  port_order();
  const uintptr_t wake_port = slot_around((uintptr_t)address) + HECATON_WAKE_PORT;
  __asm__ volatile("sd $0, 0(%0)" : : "r"(wake_port) : "memory");
}

/* No thread is ever pre-empted. */
PORT_INLINE void port_spin(void) {
  __asm__ volatile("" : : : "memory");
}

struct port_event {
  volatile long signalled;
};

PORT_INLINE void port_event_init(port_event_t* event) {
  event->signalled = 0;
}

/* A wake-up that comes first is kept for the next sleep, and so may be stale. */
PORT_INLINE void port_event_wait(port_event_t* event) {
  port_spin();
  while (!event->signalled) {
    __asm__ volatile("sleep" : : : "memory");
  }
  port_acquire();
}

PORT_INLINE bool port_event_wait_until(port_event_t* event, uint64_t deadline) {
  for (uint64_t now = tnt_cycles(); !event->signalled; now = tnt_cycles()) {
    if (now >= deadline) {
      return false;
    }
    __asm__ volatile("sleepfor %0" : : "r"(deadline - now) : "memory");
  }
  port_acquire();
  return true;
}

PORT_INLINE void port_event_signal(port_event_t* event) {
  port_order();
  event->signalled = 1;
  wake_owner(event);
}

PORT_INLINE uint64_t port_clock_hz(void) {
  return read_special(HECATON_CLOCK_HZ);
}

#define PORT_LEAST_STACK 4096

PORT_INLINE size_t port_stack_size(void) {
  return read_special(HECATON_STACK_BYTES);
}

PORT_INLINE _Noreturn void port_stop_thread(void) {
  __asm__ volatile("halt" : : : "memory");
  __builtin_unreachable();
}
