/* Mamba's comparison system from C. */
#pragma once

#include <mesh.h>

/* Writes `desired` if the word holds `expected`, and returns the old value. It is ordered only
   after accesses to the same node. */
MESH_INLINE uint64_t mips64_cas(volatile uint64_t* word, uint64_t expected, uint64_t desired) {
  uint64_t old;
  __asm__ volatile("cas.d %0, %1, %2, (%3)"
                   : "=r"(old)
                   : "r"(expected), "r"(desired), "r"(word)
                   : "memory");
  return old;
}

/* Gives the context to a ready thread of this node, if there is one. So does sched_yield. */
void mips64_yield(void);
