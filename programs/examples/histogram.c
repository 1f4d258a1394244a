/* In-memory atomics, and contention: the same counts in one bank, then spread over many. */
#include <c64.h>
#include <stdio.h>
#include <tnt.h>

enum { THREADS = 128, SAMPLES = 1000, BINS = 8, WORDS_PER_BANK = 8 };

TNT_SRAM static _Alignas(64) long counts[BINS * WORDS_PER_BANK * 2];

static void count(int id, void* stride) {
  for (long sample = id; sample < id + SAMPLES; sample++) {
    c64_add64(&counts[sample % BINS * (long)stride], 1);
  }
}

static void measure(const char* name, long stride) {
  counts[0] = 0;
  tnt_region_begin(name);
  tnt_parallel(THREADS, count, (void*)stride);
  tnt_region_end(name);
  printf("%s: the first bin has %ld\n", name, counts[0]);
}

int main(void) {
  measure("one bank", 1);
  measure("eight banks", 2L * WORDS_PER_BANK); /* neighbouring banks share a crossbar port */
  return 0;
}
