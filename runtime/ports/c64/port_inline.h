/* What the portable runtime needs of Cyclops-64. Every machine has a header of this name. */
#pragma once

#include <c64.h>
#include <tnt.h>

/* Ordering. A release keeps all earlier accesses before all later ones. The atomics below take
   effect after the caller's earlier accesses, but for those to other threads' stacks. */

C64_INLINE void port_release(void) {
  c64_fence();
}

/* The same for accesses to anything but other threads' stacks, which here are in order anyway. */
C64_INLINE void port_order(void) {
  __asm__ volatile("" : : : "memory");
}

/* After a load that saw a flag: keeps later accesses behind it. The scoreboard already does. */
C64_INLINE void port_acquire(void) {
  __asm__ volatile("" : : : "memory");
}

C64_INLINE long port_swap(volatile void* word, long value) {
  return c64_fetch_swap64(word, value);
}

C64_INLINE long port_fetch_add(volatile void* word, long value) {
  return c64_fetch_add64(word, value);
}

C64_INLINE long port_test_and_set(volatile void* word) {
  return c64_test_and_set64(word);
}

/* Returns what the word held. */
C64_INLINE long port_compare_and_swap(volatile void* word, long expected, long desired) {
  return c64_compare_and_swap64(word, expected, desired);
}

/* One turn of a loop that waits for another thread. Units are never pre-empted. */
C64_INLINE void port_spin(void) {
  __asm__ volatile("" : : : "memory");
}

/* Stays off the memory for about this long. */
C64_INLINE void port_delay(long cycles) {
  for (long left = cycles; left > 0; left -= 3) {
    port_spin();
  }
}

/* Memory for what many threads share, as near to all as the machine has room for. */
void* __port_alloc_shared(size_t size);
void __port_free_shared(void* block);

/* Words this far apart are served at the same time. */
#define PORT_LINE 64

/* An event is signalled once, and lives on the stack of the one thread that waits for it. */

typedef struct {
  volatile long signalled;
} port_event_t;

C64_INLINE void port_event_init(port_event_t* event) {
  event->signalled = 0;
}

C64_INLINE void port_event_wait(port_event_t* event) {
  port_spin();
  while (!event->signalled) {
    c64_sleep();
  }
  port_spin();
}

/* False if `deadline` came first. The event can then still be waited for. */
C64_INLINE bool port_event_wait_until(port_event_t* event, uint64_t deadline) {
  for (uint64_t now = tnt_cycles(); !event->signalled; now = tnt_cycles()) {
    if (now >= deadline) {
      return false;
    }
    c64_sleep_for(deadline - now);
  }
  port_spin();
  return true;
}

/* The event may be gone as soon as this begins to take effect. */
C64_INLINE void port_event_signal(port_event_t* event) {
  port_spin();
  event->signalled = 1;
  c64_wake_owner(event);
}

/* Threads */

/* Enough for the runtime's own calls. */
#define PORT_LEAST_STACK 4096

/* A place for a thread, with its descriptor; or NULL. */
struct tnt_thread* __port_claim_thread(size_t stack_size, int node);
void __port_start_thread(struct tnt_thread* thread);
/* The thread must be past its last use of the descriptor, but need not have stopped. */
void __port_release_thread(struct tnt_thread* thread);

C64_INLINE _Noreturn void port_stop_thread(void) {
  __asm__ volatile("halt" : : : "memory");
  __builtin_unreachable();
}

C64_INLINE uint64_t port_clock_hz(void) {
  return c64_read_special(C64_CLOCK_HZ);
}

C64_INLINE size_t port_stack_size(void) {
  return c64_read_special(C64_STACK_BYTES);
}
