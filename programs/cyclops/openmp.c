/* What OpenMP's constructs cost, by the method of the EPCC microbenchmarks: the time of some work
   inside a construct, less that of the work alone. usage: openmp THREADS */
#include <omp.h>

#include "../benchmark.h"

enum { REPEATS = 20, ITERATIONS_EACH = 128, DELAY = 50, MOST_THREADS = 160 };

TNT_SRAM static long threads;
TNT_SRAM static long entered[MOST_THREADS];

__attribute__((noinline)) static void delay(void) {
  idle_for(DELAY);
}

static void reference(void) {
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    delay();
  }
}

static void parallel(void) {
  for (int repeat = 0; repeat < REPEATS; repeat++) {
#pragma omp parallel
    delay();
  }
}

/* The threads take turns, so each unit of work is timed once for every thread. */
static void critical(void) {
#pragma omp parallel
  for (int repeat = 0; repeat < REPEATS; repeat++) {
#pragma omp critical
    delay();
  }
}

// clang-format off
#define LOOP_TEST(name, directive)                                    \
  static void name(void) {                                            \
    _Pragma("omp parallel") {                                         \
      const long count = (long)omp_get_num_threads() * ITERATIONS_EACH; \
      long done = 0;                                                  \
      for (int repeat = 0; repeat < REPEATS; repeat++) {              \
        _Pragma(directive)                                            \
        for (long index = 0; index < count; index++) {                \
          delay();                                                    \
          done++;                                                     \
        }                                                             \
      }                                                               \
      entered[omp_get_thread_num()] += done;                          \
    }                                                                 \
  }
// clang-format on

LOOP_TEST(static_loop, "omp for schedule(static)")
LOOP_TEST(dynamic_loop, "omp for schedule(dynamic, 1)")
LOOP_TEST(guided_loop, "omp for schedule(guided, 1)")

static void reference_loop(void) {
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    for (long index = 0; index < ITERATIONS_EACH; index++) {
      delay();
    }
  }
}

/* The first run fills the instruction caches, and starts the threads. */
static double cycles_each(const char* name, void (*test)(void)) {
  test();
  tnt_region_begin(name);
  const uint64_t start = tnt_cycles();
  test();
  const uint64_t end = tnt_cycles();
  tnt_region_end(name);
  return (double)(end - start) / REPEATS;
}

int main(int count, char** words) {
  require(count == 2, "usage: openmp THREADS");
  threads = number(words[1]);
  require(threads <= MOST_THREADS, "too many threads");
  omp_set_num_threads((int)threads);
  const double work = cycles_each("reference", reference);
  const double loop_work = cycles_each("reference loop", reference_loop);
  report("parallel", cycles_each("parallel", parallel) - work);
  report("critical", (cycles_each("critical", critical) / (double)threads) - work);
  report("static", cycles_each("static", static_loop) - loop_work);
  report("dynamic", cycles_each("dynamic", dynamic_loop) - loop_work);
  report("guided", cycles_each("guided", guided_loop) - loop_work);
  long done = 0;
  for (int thread = 0; thread < threads; thread++) {
    done += entered[thread];
  }
  require(done == threads * ITERATIONS_EACH * REPEATS * 6, "an iteration was lost");
  return 0;
}
