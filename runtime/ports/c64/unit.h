/* What the runtime keeps at the very top of each unit's scratchpad. */
#pragma once

#include <hecaton/abi.h>

#define UNIT_BYTES C64_DESCRIPTOR_DEPTH

#ifndef __ASSEMBLER__

#include "port.h"
#include "tnt/arena.h"
#include "tnt/thread.h"

struct unit {
  struct tnt_thread thread;
  /* Set when `thread` is there to be run: a stale wake-up starts a unit too. */
  volatile long has_work;
  /* Every unit's copy of which barrier has which line, so that waiting reads no shared memory. */
  const tnt_barrier_t* volatile line_owners[C64_MAX_SIGNAL_LINES];
};

_Static_assert(sizeof(struct unit) <= UNIT_BYTES, "start.S puts the stack right below");

C64_INLINE struct unit* unit_at(int number) {
  return (struct unit*)(c64_slot(number) + C64_STACK_TOP - UNIT_BYTES);
}

C64_INLINE struct unit* this_unit(void) {
  uintptr_t stack;
  __asm__("move %0, $sp" : "=r"(stack));
  return (struct unit*)((stack >> C64_SLOT_BITS << C64_SLOT_BITS) + C64_STACK_TOP - UNIT_BYTES);
}

void __c64_install_traps(void);

/* Weak: only a program that allocates in scratchpads gives up room for it. */
__attribute__((weak)) void __c64_open_scratchpad_heap(void* memory, size_t size);

#endif
