/* The Cyclops-64 extension from C. <hecaton/abi.h> numbers the special registers and causes. */
#pragma once

#include <hecaton/abi.h>
#include <stddef.h>
#include <stdint.h>

#define C64_INLINE static __inline__ __attribute__((always_inline))

/* In-memory atomics. For each of add, and, or, xor, min, max and swap, with 32 and 64 alike:
     int64_t c64_fetch_add64(volatile void *word, int64_t value)    returns the old value
     void c64_add64(volatile void *word, int64_t value)             sends no reply */
#define C64_ATOMIC(name, bits, suffix)                                                        \
  C64_INLINE int##bits##_t c64_fetch_##name##bits(volatile void* word, int##bits##_t value) { \
    int##bits##_t old;                                                                        \
    __asm__ volatile("amo" #name suffix " %0, %1, (%2)"                                       \
                     : "=r"(old)                                                              \
                     : "r"(value), "r"(word)                                                  \
                     : "memory");                                                             \
    return old;                                                                               \
  }                                                                                           \
  C64_INLINE void c64_##name##bits(volatile void* word, int##bits##_t value) {                \
    __asm__ volatile("amo" #name suffix ".nr %0, (%1)" : : "r"(value), "r"(word) : "memory"); \
  }

/* c64_test_and_set64 writes 1, and c64_compare_and_swap64 writes `desired` if the word holds
   `expected`. Both return the old value. */
#define C64_ATOMICS(bits, suffix)                                                                  \
  C64_ATOMIC(add, bits, suffix)                                                                    \
  C64_ATOMIC(and, bits, suffix)                                                                    \
  C64_ATOMIC(or, bits, suffix)                                                                     \
  C64_ATOMIC(xor, bits, suffix)                                                                    \
  C64_ATOMIC(min, bits, suffix)                                                                    \
  C64_ATOMIC(max, bits, suffix)                                                                    \
  C64_ATOMIC(swap, bits, suffix)                                                                   \
  C64_INLINE int##bits##_t c64_test_and_set##bits(volatile void* word) {                           \
    int##bits##_t old;                                                                             \
    __asm__ volatile("amotas" suffix " %0, (%1)" : "=r"(old) : "r"(word) : "memory");              \
    return old;                                                                                    \
  }                                                                                                \
  C64_INLINE int##bits##_t c64_compare_and_swap##bits(volatile void* word, int##bits##_t expected, \
                                                      int##bits##_t desired) {                     \
    int##bits##_t old;                                                                             \
    __asm__ volatile("cas" suffix " %0, %1, %2, (%3)"                                              \
                     : "=r"(old)                                                                   \
                     : "r"(expected), "r"(desired), "r"(word)                                      \
                     : "memory");                                                                  \
    return old;                                                                                    \
  }

C64_ATOMICS(32, ".w")
C64_ATOMICS(64, ".d")

/* Waits until the unit's accesses have all taken effect. */
C64_INLINE void c64_fence(void) {
  __asm__ volatile("sync" : : : "memory");
}

/* Special registers. `number` must be a constant. */

#define c64_read_special(number)                                      \
  __extension__({                                                     \
    uint64_t c64_value;                                               \
    __asm__ volatile("mfspr %0, %1" : "=r"(c64_value) : "i"(number)); \
    c64_value;                                                        \
  })

#define c64_write_special(number, value) \
  __asm__ volatile("mtspr %0, %1" : : "r"((uint64_t)(value)), "i"(number) : "memory")

/* Units and their ports */

C64_INLINE uintptr_t c64_slot(int unit) {
  return C64_SLOTS_BASE + ((uintptr_t)unit << C64_SLOT_BITS);
}

/* The unit whose scratchpad or stack holds `address`. */
C64_INLINE int c64_owner(const volatile void* address) {
  return (int)(((uintptr_t)address - C64_SLOTS_BASE) >> C64_SLOT_BITS);
}

/* A wake-up that comes first is kept, and may be stale: test your condition again after each. */
C64_INLINE void c64_sleep(void) {
  __asm__ volatile("sleep" : : : "memory");
}

C64_INLINE void c64_sleep_for(uint64_t cycles) {
  __asm__ volatile("sleepfor %0" : : "r"(cycles) : "memory");
}

C64_INLINE void c64_signal_port(uintptr_t port) {
  __asm__ volatile("sd $0, 0(%0)" : : "r"(port) : "memory");
}

C64_INLINE void c64_wake(int unit) {
  c64_signal_port(c64_slot(unit) + C64_WAKE_PORT);
}

/* Wakes the unit whose scratchpad or stack holds `address`. */
C64_INLINE void c64_wake_owner(const volatile void* address) {
  c64_signal_port(((uintptr_t)address >> C64_SLOT_BITS << C64_SLOT_BITS) + C64_WAKE_PORT);
}

/* Wakes the unit, and enters the handler for HECATON_CAUSE_INTERRUPT if there is one. */
C64_INLINE void c64_interrupt(int unit) {
  c64_signal_port(c64_slot(unit) + C64_INTERRUPT_PORT);
}

/* The signal bus. TNT's barriers take lines from 0 upward. */

C64_INLINE void c64_signal_arm(long line, long parties) {
  __asm__ volatile("sigarm %0, %1" : : "r"(line), "r"(parties) : "memory");
}

/* True for the arrival that drops the line. */
C64_INLINE int c64_signal_arrive(long line) {
  int last;
  __asm__ volatile("sigarrive %0, %1" : "=r"(last) : "r"(line) : "memory");
  return last;
}

C64_INLINE void c64_signal_wait(long line) {
  __asm__ volatile("sigwait %0" : : "r"(line) : "memory");
}

/* A bit for each line on which the caller has arrived, and which has not dropped since. */
C64_INLINE unsigned c64_signal_read(void) {
  unsigned raised;
  __asm__ volatile("sigread %0" : "=r"(raised) : : "memory");
  return raised;
}

/* Traps and protection */

/* The interrupted thread. It goes on with whatever its handler leaves here. */
typedef struct {
  uint64_t registers[32];
  uint64_t cause;
  uintptr_t address;
  uintptr_t pc;
  uintptr_t next_pc;
} c64_trap_t;

typedef void c64_trap_handler_t(c64_trap_t* trap);

/* Handles a HECATON_CAUSE_ on every unit, in supervisor state. NULL makes it a fault again. */
void c64_on_trap(int cause, c64_trap_handler_t* handler);

/* Makes the thread go on after the instruction that trapped, instead of trying it again. */
C64_INLINE void c64_skip(c64_trap_t* trap) {
  trap->pc = trap->next_pc;
  trap->next_pc += 4;
}

/* Calls `function` in supervisor state. */
void c64_supervise(void (*function)(void*), void* argument);

/* Lets only supervisor state write these bytes. Each memory has one such range, which a size of 0
   clears; one in a scratchpad holds for all scratchpads. */
void c64_protect(const volatile void* first, size_t size);
