/* The part of <tnt.h> that depends on the machine. */
#pragma once

#include <hecaton/abi.h>
#include <stdint.h>

/* A section for each variable, because constants and variables may not share one. */
#define TNT_SRAM TNT_SECTION_NUMBERED(".sram.", __COUNTER__)
#define TNT_SECTION_NUMBERED(prefix, number) TNT_SECTION(prefix, number)
#define TNT_SECTION(prefix, number) __attribute__((section(prefix #number)))

#define TNT_DRAM
#define TNT_SCRATCHPAD _Thread_local

/* The cycle in which this instruction issues. The compiler moves no memory access across it. */
static __inline__ __attribute__((always_inline)) uint64_t tnt_cycles(void) {
  uint64_t cycle;
  __asm__ volatile("mfspr %0, %1" : "=r"(cycle) : "i"(C64_CYCLE) : "memory");
  return cycle;
}
