/* The part of <tnt.h> that depends on the machine. */
#pragma once

#include <hecaton/abi.h>
#include <stdint.h>

#define TNT_SRAM
#define TNT_DRAM
#define TNT_SCRATCHPAD _Thread_local

/* The cycle in which this instruction executes. The compiler moves no memory access across it. */
static __inline__ __attribute__((always_inline)) uint64_t tnt_cycles(void) {
  uint64_t cycle;
  __asm__ volatile("mfspr %0, %1" : "=r"(cycle) : "i"(MESH_CYCLE) : "memory");
  return cycle;
}
