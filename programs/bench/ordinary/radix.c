/* A radix sort of SIZE 32-bit keys, a byte at a time. */
#include "team.h"

enum { BITS = 8, BUCKETS = 1 << BITS };

static uint32_t* keys;
static uint32_t* spare;
/* For each thread and digit: how many keys, and then where the first goes within the bucket. */
static long (*counts)[BUCKETS];
static long* totals;

static void sort_by_digit(long id, const uint32_t* from, uint32_t* to, int shift) {
  const long first = share(id, size);
  const long end = share(id + 1, size);
  long* own = counts[id];
  for (int digit = 0; digit < BUCKETS; digit++) {
    own[digit] = 0;
  }
  for (long i = first; i < end; i++) {
    own[(from[i] >> shift) % BUCKETS]++;
  }
  pthread_barrier_wait(&barrier);
  for (long digit = share(id, BUCKETS); digit < share(id + 1, BUCKETS); digit++) {
    long sum = 0;
    for (long other = 0; other < threads; other++) {
      const long count = counts[other][digit];
      counts[other][digit] = sum;
      sum += count;
    }
    totals[digit] = sum;
  }
  pthread_barrier_wait(&barrier);
  long below = 0;
  for (int digit = 0; digit < BUCKETS; digit++) {
    own[digit] += below;
    below += totals[digit];
  }
  for (long i = first; i < end; i++) {
    to[own[(from[i] >> shift) % BUCKETS]++] = from[i];
  }
  pthread_barrier_wait(&barrier);
}

static void* work(void* argument) {
  const long id = (long)argument;
  for (long round = 0; round < rounds; round++) {
    for (long i = share(id, size); i < share(id + 1, size); i++) {
      keys[i] = (uint32_t)hash((uint64_t)(i + round));
    }
    for (int shift = 0; shift < 32; shift += 2 * BITS) {
      sort_by_digit(id, keys, spare, shift);
      sort_by_digit(id, spare, keys, shift + BITS);
    }
  }
  return NULL;
}

int main(int count, char** words) {
  read_arguments(count, words);
  keys = allocate(size, sizeof *keys);
  spare = allocate(size, sizeof *spare);
  counts = allocate(threads, sizeof *counts);
  totals = allocate(BUCKETS, sizeof *totals);
  run_team(work);
  for (long i = 1; i < size; i++) {
    if (keys[i - 1] > keys[i]) {
      return 1;
    }
  }
  printf("%" PRIu32 "\n", keys[size / 2]);
  return 0;
}
