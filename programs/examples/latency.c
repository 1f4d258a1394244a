/* Placement and the cycle counter: how long does a load take in each memory? */
#include <stdio.h>
#include <tnt.h>

enum { LOADS = 64 };

TNT_SCRATCHPAD static void* in_scratchpad;
TNT_SRAM static void* in_sram;
TNT_DRAM static void* in_dram;

/* The word points at itself, so that each load needs the one before it. */
static long cycles_per_load(void* volatile* word) {
  *word = (void*)word;
  uint64_t elapsed = 0;
  for (int pass = 0; pass < 2; pass++) { /* the first fills the instruction cache */
    word = *word;
    const uint64_t start = tnt_cycles();
#pragma clang loop unroll(full)
    for (int i = 0; i < LOADS; i++) {
      word = *word;
    }
    elapsed = tnt_cycles() - start;
    __asm__ volatile("" : "+r"(pass)); /* keeps the two passes in one copy of the code */
  }
  return (long)(elapsed / LOADS);
}

int main(void) {
  printf("scratchpad %ld cycles\n", cycles_per_load(&in_scratchpad));
  printf("SRAM       %ld cycles\n", cycles_per_load(&in_sram));
  printf("DRAM       %ld cycles\n", cycles_per_load(&in_dram));
  return 0;
}
