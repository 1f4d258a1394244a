/* One thread runs the kernel while others wait for it. usage: waiting asleep|spinning THREADS */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tnt.h>

#include "kernel.h"

enum { MOST_THREADS = 160 };

static volatile long* volatile flags[MOST_THREADS];
static tnt_barrier_t barrier;
static bool spins;
static int threads;

static void work(int id, void* unused) {
  (void)unused;
  volatile long done = false;
  flags[id] = &done;
  tnt_barrier_wait(&barrier);
  if (id == 0) {
    printf("%lx\n", kernel(id, BENCH_ROUNDS));
    for (int other = 0; other < threads; other++) {
      *flags[other] = true;
    }
  }
  while (spins && !done) {
  }
  tnt_barrier_wait(&barrier);
  flags[id] = NULL;
}

int main(int count, char** words) {
  spins = count > 1 && strcmp(words[1], "spinning") == 0;
  threads = count > 2 ? (int)strtol(words[2], NULL, 10) : 1;
  tnt_barrier_init(&barrier, threads);
  tnt_parallel(threads, work, NULL);
  return 0;
}
