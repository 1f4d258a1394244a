/* What the ordinary programs share. They are plain POSIX, and take: THREADS SIZE ROUNDS. */
#pragma once

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static long threads;
static long size;
static long rounds;
static pthread_barrier_t barrier;

static inline void* allocate(long count, size_t each) {
  void* block = calloc((size_t)count, each);
  if (block == NULL) {
    perror("calloc");
    exit(1);
  }
  return block;
}

static inline void read_arguments(int count, char** words) {
  if (count != 4) {
    fprintf(stderr, "usage: %s THREADS SIZE ROUNDS\n", words[0]);
    exit(2);
  }
  threads = strtol(words[1], NULL, 0);
  size = strtol(words[2], NULL, 0);
  rounds = strtol(words[3], NULL, 0);
}

/* Calls `work` with each id, on a thread of its own. */
static inline void run_team(void* (*work)(void*)) {
  pthread_t* team = allocate(threads, sizeof *team);
  pthread_barrier_init(&barrier, NULL, (unsigned)threads);
  for (long id = 1; id < threads; id++) {
    if (pthread_create(&team[id], NULL, work, (void*)id) != 0) {
      fprintf(stderr, "cannot create thread %ld\n", id);
      exit(1);
    }
  }
  work(NULL);
  for (long id = 1; id < threads; id++) {
    pthread_join(team[id], NULL);
  }
  free(team);
}

/* Where a thread's share of `count` items begins. */
static inline long share(long id, long count) {
  return count * id / threads;
}

/* A random number that depends only on `seed`, so that no result depends on the number of threads.
 */
static inline uint64_t hash(uint64_t seed) {
  seed = (seed + 1) * UINT64_C(0x9e3779b97f4a7c15);
  return (seed ^ (seed >> 29)) * UINT64_C(0xbf58476d1ce4e5b9) >> 16;
}
