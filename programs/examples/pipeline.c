/* The Synchronization State Buffer: words that are full or empty, and locks on any word. */
#include <ssb.h>
#include <stdio.h>
#include <tnt.h>

enum { STAGES = 160, ITEMS = 100 };

TNT_SRAM static uint64_t between[STAGES];
TNT_SRAM static uint64_t handled;

/* Each stage waits for a value, adds one, and passes it on. */
static void stage(int id, void* sum) {
  for (uint64_t item = 0; item < ITEMS; item++) {
    const uint64_t value = (id == 0 ? item : ssb_read2_wait(&between[id - 1])) + 1;
    if (id < STAGES - 1) {
      ssb_write2_wait(&between[id], value);
    } else {
      *(uint64_t*)sum += value;
    }
  }
  handled = ssb_wlock_wait(&handled) + ITEMS;
  ssb_unlock(&handled);
}

int main(void) {
  uint64_t sum = 0;
  tnt_parallel(STAGES, stage, &sum);
  printf("%lu steps, and the results add up to %lu\n", handled, sum);
  return 0;
}
