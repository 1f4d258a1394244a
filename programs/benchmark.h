/* What the studies' programs share. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tnt.h>

static inline void require(bool condition, const char* complaint) {
  if (!condition) {
    fprintf(stderr, "%s\n", complaint);
    exit(1);
  }
}

static inline long number(const char* word) {
  char* end = NULL;
  const long value = strtol(word, &end, 10);
  require(end != word && *end == '\0' && value >= 0, "expected a whole number");
  return value;
}

/* A line that a study can take as a metric. */
static inline void report(const char* name, double value) {
  printf("%s %.12g\n", name, value);
}

/* Work that touches no memory. A round is about three instructions. */
static inline void idle_for(long rounds) {
#pragma clang loop unroll(disable)
  for (long round = 0; round < rounds; round++) {
    __asm__ volatile("");
  }
}

/* The position of `word` among `choices`, which end with NULL. */
static inline int choose(const char* word, const char* const* choices) {
  int index = 0;
  while (choices[index] != NULL && strcmp(choices[index], word) != 0) {
    index++;
  }
  require(choices[index] != NULL, "there is no such variant");
  return index;
}

#define CHOOSE(word, ...) choose(word, (const char* const[]){__VA_ARGS__, NULL})

static inline void* allocated(void* block) {
  require(block != NULL, "out of memory");
  return block;
}

static inline uint64_t first_random(long stream) {
  return UINT64_C(0x9e3779b97f4a7c15) * (uint64_t)(stream + 1);
}

static inline uint64_t next_random(uint64_t* state) {
  *state ^= *state << 13;
  *state ^= *state >> 7;
  *state ^= *state << 17;
  return *state;
}

/* From 0 up to `limit`, with no division. */
static inline long random_below(uint64_t* state, long limit) {
  return (long)((next_random(state) >> 32) * (uint64_t)limit >> 32);
}

static inline uint64_t bits_of(double value) {
  uint64_t bits = 0;
  __builtin_memcpy(&bits, &value, sizeof bits);
  return bits;
}

static inline double double_of(uint64_t bits) {
  double value = 0;
  __builtin_memcpy(&value, &bits, sizeof value);
  return value;
}

/* Depends on every word and on its place. */
static inline uint64_t checksum(const volatile void* words, long count) {
  uint64_t sum = 0;
  for (long index = 0; index < count; index++) {
    sum = (sum * 33) + ((const volatile uint64_t*)words)[index];
  }
  return sum;
}

/* Measuring a team */

typedef void work_t(long id, long threads);

struct measurement {
  work_t* work;
  long threads;
  tnt_barrier_t barrier;
  volatile uint64_t common_start;
  uint64_t* starts;
  uint64_t* ends;
};

static inline void sleep_until(uint64_t cycle) {
  const uint64_t now = tnt_cycles();
  tnt_sleep(cycle > now ? cycle - now : 0);
}

/* A barrier in software lets its threads go one by one, which for a crowd can take longer than the
   work. So those all sleep until one distant cycle. Returns when the caller is taken to start. */
static inline uint64_t start_together(struct measurement* measurement) {
  const uint64_t threads = (uint64_t)measurement->threads;
  const bool is_crowd = threads > (uint64_t)tnt_hardware_threads();
  const bool leads = tnt_barrier_elect(&measurement->barrier);
  if (leads && is_crowd) {
    measurement->common_start = tnt_cycles() + (threads * (20000 + (20 * threads)));
  } else if (leads) {
    tnt_region_begin("kernel");
  }
  tnt_barrier_wait(&measurement->barrier);
  if (!is_crowd) {
    return tnt_cycles();
  }
  const uint64_t start = measurement->common_start;
  if (leads) {
    sleep_until(start - (20 * threads) - 2000);
    tnt_region_begin("kernel");
  }
  sleep_until(start);
  return start;
}

static inline void take_part(int id, void* argument) {
  struct measurement* measurement = argument;
  work_t* work = measurement->work;
  const long threads = measurement->threads;
  const uint64_t start = start_together(measurement);
  work(id, threads);
  const uint64_t end = tnt_cycles();
  if (tnt_barrier_elect(&measurement->barrier)) {
    tnt_region_end("kernel");
  }
  tnt_barrier_wait(&measurement->barrier);
  measurement->starts[id] = start;
  measurement->ends[id] = end;
}

/* Runs `work` in the region "kernel", on threads that have all been created. Reports as `cycles`
   the time from the first start to the last end, and as `each` the mean time of a thread. */
static inline double measure(long threads, work_t* work) {
  TNT_SRAM static struct measurement measurement;
  require(threads > 0, "there must be a thread");
  uint64_t* starts = allocated(malloc(2 * (size_t)threads * sizeof(uint64_t)));
  uint64_t* ends = starts + threads;
  measurement = (struct measurement){work, threads, .starts = starts, .ends = ends};
  tnt_barrier_init(&measurement.barrier, (int)threads);
  tnt_parallel((int)threads, take_part, &measurement);
  tnt_barrier_destroy(&measurement.barrier);
  uint64_t first = UINT64_MAX;
  uint64_t last = 0;
  uint64_t sum = 0;
  for (long id = 0; id < threads; id++) {
    first = starts[id] < first ? starts[id] : first;
    last = ends[id] > last ? ends[id] : last;
    sum += ends[id] - starts[id];
  }
  free(starts);
  report("cycles", (double)(last - first));
  report("each", (double)sum / (double)threads);
  return (double)(last - first);
}
