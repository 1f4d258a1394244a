/* What the runtime keeps at the very top of each processor's stack. */
#pragma once

#include "port.h"
#include "tnt/thread.h"

struct slot_top {
  struct tnt_thread thread;
  /* Set when `thread` is there to be run: a stale wake-up starts a processor too. */
  volatile long has_work;
};

_Static_assert(sizeof(struct slot_top) <= HECATON_DESCRIPTOR_DEPTH, "the stack begins right below");

PORT_INLINE struct slot_top* slot_at(int processor) {
  const uintptr_t base = HECATON_SLOTS_BASE + ((uintptr_t)processor << HECATON_SLOT_BITS);
  return (struct slot_top*)(base + HECATON_STACK_TOP - HECATON_DESCRIPTOR_DEPTH);
}

PORT_INLINE struct slot_top* this_slot(void) {
  uintptr_t stack;
  __asm__("move %0, $sp" : "=r"(stack));
  return (struct slot_top*)(slot_around(stack) + HECATON_STACK_TOP - HECATON_DESCRIPTOR_DEPTH);
}

/* The processor whose slot holds `address`. */
PORT_INLINE int processor_of(const void* address) {
  return (int)(((uintptr_t)address - HECATON_SLOTS_BASE) >> HECATON_SLOT_BITS);
}

/* Weak: only a program that calls tnt_scratchpad_alloc gives up room for it. */
__attribute__((weak)) void __open_scratchpad_heap(void* memory, size_t size);
