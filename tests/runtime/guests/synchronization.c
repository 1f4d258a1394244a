#include <c64.h>
#include <tnt.h>

#include "tests/support/case.h"

enum { UNITS = 160, GROUPS = 20 };

struct guarded {
  tnt_mutex_t mutex;
  volatile long count;
};

static void increment(int id, void* argument) {
  struct guarded* guarded = argument;
  for (int round = 0; round < 10; round++) {
    if (round != id % 10 || !tnt_mutex_trylock(&guarded->mutex)) {
      tnt_mutex_lock(&guarded->mutex);
    }
    guarded->count = guarded->count + 1;
    tnt_mutex_unlock(&guarded->mutex);
  }
}

CASE(mutual_exclusion) {
  static struct guarded in_dram;
  TNT_SRAM static struct guarded in_sram;
  struct guarded on_stack = {TNT_MUTEX_INITIALIZER, 0};
  struct guarded* places[] = {&in_dram, &in_sram, &on_stack};
  for (int place = 0; place < 3; place++) {
    tnt_parallel(2, increment, places[place]);
    tnt_parallel(UNITS, increment, places[place]);
    CHECK(places[place]->count == 10L * (2 + UNITS));
  }
}

static void queue_up(int id, void* argument) {
  struct guarded* guarded = argument;
  tnt_sleep(id == 0 ? 4000000 : 100000 * (uint64_t)(10 - id));
  if (id > 0) {
    tnt_mutex_lock(&guarded->mutex);
    guarded->count = (guarded->count * 10) + id;
  }
  tnt_mutex_unlock(&guarded->mutex);
}

CASE(mutex_order) {
  static struct guarded guarded;
  tnt_mutex_lock(&guarded.mutex);
  CHECK(!tnt_mutex_trylock(&guarded.mutex));
  tnt_parallel(10, queue_up, &guarded);
  CHECK(guarded.count == 987654321);
}

static struct group {
  tnt_barrier_t barrier;
  long arrivals;
  long elected;
} groups[GROUPS];

static void meet(struct group* group, long parties, int rounds) {
  for (long round = 1; round <= rounds; round++) {
    c64_add64(&group->arrivals, 1);
    if (tnt_barrier_elect(&group->barrier)) {
      group->elected++;
    }
    CHECK(*(volatile long*)&group->arrivals == round * parties);
    tnt_barrier_wait(&group->barrier);
  }
}

static void meet_in_group(int id, void* unused) {
  (void)unused;
  meet(&groups[id % GROUPS], UNITS / GROUPS, 3 + (id % GROUPS));
}

/* There are more groups than lines. */
CASE(subset_barriers) {
  for (int group = 0; group < GROUPS; group++) {
    tnt_barrier_init(&groups[group].barrier, UNITS / GROUPS);
  }
  tnt_parallel(UNITS, meet_in_group, NULL);
  for (int group = 0; group < GROUPS; group++) {
    CHECK(groups[group].elected == 3 + group);
  }
}

static void meet_anyone(int id, void* barrier) {
  (void)id;
  c64_add64(&groups[0].elected, tnt_barrier_elect(barrier));
}

CASE(changing_parties) {
  tnt_barrier_init(&groups[0].barrier, 4);
  tnt_parallel(UNITS, meet_anyone, &groups[0].barrier);
  CHECK(groups[0].elected == UNITS / 4);
}

static void meet_often(int id, void* barrier) {
  for (long round = parameter(0); round >= 0; round--) {
    tnt_barrier_wait(barrier);
  }
  (void)id;
}

/* The barrier that is used gets its line back from one that was destroyed. */
CASE(many_meetings) {
  for (int group = 0; group < GROUPS; group++) {
    tnt_barrier_init(&groups[group].barrier, 1);
  }
  tnt_barrier_destroy(&groups[0].barrier);
  static tnt_barrier_t barrier;
  tnt_barrier_init(&barrier, UNITS);
  tnt_parallel(UNITS, meet_often, &barrier);
}

/* The waiter's link is in DRAM, behind stores that fill the FIFO, and the mutex is close by. */
static void increment_from_deep(int id, void* argument) {
  volatile long deep[2500];
  struct guarded* guarded = argument;
  for (int round = 0; round < 200; round++) {
    for (int word = 0; word < (id == 0 ? 8 : 0); word++) {
      deep[word] = round;
    }
    tnt_mutex_lock(&guarded->mutex);
    guarded->count = guarded->count + 1;
    tnt_mutex_unlock(&guarded->mutex);
  }
  (void)deep;
}

CASE(deep_waiter) {
  struct guarded guarded = {TNT_MUTEX_INITIALIZER, 0};
  tnt_parallel(4, increment_from_deep, &guarded);
  CHECK(guarded.count == 800);
}

CASE(stray_unlock) {
  static tnt_mutex_t mutex;
  tnt_mutex_unlock(&mutex);
}

CASE(early_awake) {
  tnt_awake(tnt_self());
  const uint64_t start = tnt_cycles();
  tnt_suspend();
  c64_wake(0);
  tnt_sleep(5000);
  CHECK(tnt_cycles() - start >= 5000);
}
