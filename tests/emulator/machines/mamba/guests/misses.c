/* Threads that miss in the caches, with several loads under way at once, and now and then disturb
   another node. The arguments are a seed and the number of threads. */
#include <mesh.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tnt.h>

enum { MOST_THREADS = 64, WORDS = 1024 };

static uint64_t seed;
static int threads;
static volatile uint64_t* volatile tables[MOST_THREADS];
static uint64_t sums[MOST_THREADS];
static tnt_barrier_t barrier;

static uint64_t next(uint64_t state) {
  return (state * 6364136223846793005UL) + 1442695040888963407UL;
}

static uint64_t shuffle(volatile uint64_t* table, uint64_t words, uint64_t state) {
  uint64_t sum = 0;
  for (uint64_t left = (state >> 30) % 500; left > 0; left--) {
    state = next(state);
    const uint64_t first = table[(state >> 20) & (words - 1)];
    const uint64_t second = table[(state >> 30) & (words - 1)];
    uint64_t unaligned = 0;
    if (state >> 62 == 0) {
      memcpy(&unaligned, (const char*)table + ((state >> 40) & (words - 1)), sizeof unaligned);
    }
    table[(state >> 50) & (words - 1)] = state;
    sum = (sum * 3) + (first ^ second ^ unaligned);
    ((volatile uint8_t*)table)[sum & (words - 1)] = (uint8_t)sum;
  }
  return sum;
}

static void work(int id, void* unused) {
  (void)unused;
  volatile uint64_t* own = tnt_node_alloc(id % tnt_nodes(), WORDS * sizeof *own);
  uint64_t random = (seed * 1000) + (uint64_t)id;
  uint64_t sum = 0;
  tables[id] = own;
  tnt_barrier_wait(&barrier);
  for (int round = 0; round < 6; round++) {
    random = next(random);
    sum += shuffle(own, WORDS >> (random >> 61), random) + tnt_cycles();
    if ((random >> 40) % 4 == 0) {
      sum += tables[(id + 1) % threads][0]++ + mesh_read_special(MESH_DATA_READ_MISSES);
    }
  }
  sums[id] = sum;
}

int main(int count, char** arguments) {
  (void)count;
  seed = strtoul(arguments[1], NULL, 10);
  threads = (int)strtol(arguments[2], NULL, 10);
  tnt_barrier_init(&barrier, threads);
  tnt_parallel(threads, work, NULL);
  for (int id = 0; id < threads; id++) {
    printf("%lx\n", sums[id]);
  }
  return 0;
}
