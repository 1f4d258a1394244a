/* Litmus tests of sequential consistency. Parameters: the memory, then how many other threads keep
   the bank of x busy, so that accesses to x are slow and those to y are quick. */
#include <c64.h>
#include <tnt.h>

#include "tests/support/case.h"

enum { ROUNDS = 150, ACTORS = 4, LINE = 8, OUTCOMES = 16 };

TNT_SRAM static _Alignas(64) volatile long in_sram[3 * LINE];
static _Alignas(64) volatile long in_dram[3 * LINE];

typedef int actor_t(volatile long* x, volatile long* y, int id);

static struct {
  actor_t* actor;
  int actors;
  volatile long* x;
  volatile long* y;
} test;

TNT_SRAM static long outcome;
TNT_SRAM static volatile bool finished;
static tnt_barrier_t barrier;
static int seen[OUTCOMES];

static void act(int id) {
  actor_t* actor = test.actor;
  volatile long* x = test.x;
  volatile long* y = test.y;
  unsigned long random = tnt_cycles() + (unsigned long)id;
  for (int round = 0; round < ROUNDS; round++) {
    random = (random * 6364136223846793005) + 1442695040888963407;
    tnt_barrier_wait(&barrier);
    c64_sleep_for((random >> 54) >> ((random >> 40) % 10));
    c64_or64(&outcome, actor(x, y, id));
    tnt_barrier_wait(&barrier);
    if (id == 0) {
      seen[outcome]++;
      outcome = 0;
      *x = 0;
      *y = 0;
    }
  }
  finished = true;
}

/* Units 0, 2, 4 and 6 act, so that each has a processor's FIFO to itself. */
static void play(int id, void* unused) {
  (void)unused;
  if (id % 2 == 0 && id / 2 < test.actors) {
    act(id / 2);
  }
  volatile long* beside_x = test.x + 1;
  while (id >= 2 * ACTORS && !finished) {
    c64_add64(beside_x, 1);
    (void)*beside_x;
  }
}

static void run(actor_t* actor, int actors) {
  volatile long* memory = strcmp(parameters[0], "sram") == 0 ? in_sram : in_dram;
  test = (__typeof__(test)){actor, actors, memory, memory + (2L * LINE)};
  tnt_barrier_init(&barrier, actors);
  tnt_parallel((2 * ACTORS) + (int)parameter(1), play, NULL);
}

/* An actor returns the values that it read, each in a bit of its own. */

static int store_then_load(volatile long* x, volatile long* y, int id) {
  *(id == 0 ? x : y) = 1;
  return (int)*(id == 0 ? y : x) << id;
}

static int two_loads(const volatile long* first, const volatile long* second) {
  long a = 0;
  long b = 0;
  __asm__ volatile("ld %0, 0(%2); ld %1, 0(%3)"
                   : "=&r"(a), "=r"(b)
                   : "r"(first), "r"(second)
                   : "memory");
  return (int)(a | b << 1);
}

static int pass_message(volatile long* x, volatile long* y, int id) {
  if (id == 1) {
    return two_loads(y, x);
  }
  *x = 1;
  *y = 1;
  return 0;
}

static int read_independently(volatile long* x, volatile long* y, int id) {
  if (id >= 2) {
    return id == 2 ? two_loads(x, y) : two_loads(y, x) << 2;
  }
  *(id == 0 ? x : y) = 1;
  return 0;
}

CASE(store_buffering) {
  run(store_then_load, 2);
  CHECK(seen[0] == 0);
  CHECK(seen[3] > 0 && seen[1] + seen[2] > 0);
}

CASE(message_passing) {
  run(pass_message, 2);
  CHECK(seen[1] == 0);
  CHECK(seen[0] > 0 && seen[3] > 0);
}

CASE(independent_reads) {
  run(read_independently, 4);
  CHECK(seen[1 | 1 << 2] == 0);
  CHECK(seen[15] > 0);
  CHECK(seen[15] < ROUNDS);
}
