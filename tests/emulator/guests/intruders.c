/* Threads that compute and spin on their own for long stretches, and now and then disturb each
   other. The arguments are a seed and the number of threads. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <tnt.h>

enum { MOST_THREADS = 64, WORDS = 16 };

static uint64_t seed;
static int threads;
static volatile uint64_t* volatile stacks[MOST_THREADS];
static tnt_barrier_t barrier;

/* Every so often it uses a word of `shared`, which may be a neighbour's on the same node. */
static uint64_t compute(volatile uint64_t* own, volatile uint64_t* shared, uint64_t state) {
  const uint64_t rarity = (UINT64_C(8) << (state >> 20) % 7) - 1;
  for (uint64_t left = (state >> 30) % 700; left > 0; left--) {
    state = (state * 5) + own[(state >> 9) % WORDS];
    own[left % WORDS] = state;
    if ((left & rarity) == 0) {
      shared[(state >> 5) % WORDS] += state;
    }
  }
  return state;
}

static void work(int id, void* unused) {
  (void)unused;
  volatile uint64_t own[WORDS + 1] = {0};
  uint64_t random = (seed * 1000) + (uint64_t)id;
  stacks[id] = own;
  tnt_barrier_wait(&barrier);
  volatile uint64_t* next = stacks[(id + 1) % threads];
  for (uint64_t round = 1; round <= 4; round++) {
    random = (random * 6364136223846793005UL) + 1442695040888963407UL;
    volatile uint64_t* shared = random >> 63 ? own : stacks[(id + tnt_nodes()) % threads];
    random += compute(own, shared, random) % 2 + tnt_cycles() % 2;
    if ((random >> 40) % 8 == 0) {
      (round % 2 ? tnt_region_begin : tnt_region_end)("region");
    }
    next[WORDS] = round;
    while (round % 2 ? own[WORDS] < round : atomic_load((atomic_ulong*)&own[WORDS]) < round) {
    }
  }
  tnt_barrier_wait(&barrier);
  printf("%lx\n", own[0]);
}

int main(int count, char** arguments) {
  (void)count;
  seed = strtoul(arguments[1], NULL, 10);
  threads = (int)strtol(arguments[2], NULL, 10);
  tnt_barrier_init(&barrier, threads);
  tnt_parallel(threads, work, NULL);
  return 0;
}
