/* Runs the kernel on BENCH_THREADS threads at once, and prints the sum of their checksums. */
#include <inttypes.h>
#include <stdio.h>
#include <tnt.h>

#include "kernel.h"

static uint64_t checksums[BENCH_THREADS];

static void work(int id, void* unused) {
  (void)unused;
  checksums[id] = kernel(id, BENCH_ROUNDS);
}

int main(void) {
  tnt_parallel(BENCH_THREADS, work, NULL);
  uint64_t sum = 0;
  for (int id = 0; id < BENCH_THREADS; id++) {
    sum += checksums[id];
  }
  printf("%016" PRIx64 "\n", sum);
  return 0;
}
