#include <c64.h>
#include <errno.h>
#include <tnt.h>

#include "tests/support/case.h"

enum { UNITS = 160 };

static void* twice(void* number) {
  return (void*)(2 * (long)number);
}

static void* wait_for_awake(void* result) {
  tnt_suspend();
  tnt_exit(result);
}

CASE(join_result) {
  for (long round = 0; round < 500; round++) {
    tnt_thread_t thread = NULL;
    void* result = NULL;
    CHECK(tnt_create(&thread, twice, (void*)round) == 0);
    tnt_sleep((uint64_t)round);
    CHECK(tnt_join(thread, &result) == 0 && (long)result == 2 * round);
  }
  CHECK(tnt_join(tnt_self(), NULL) == EDEADLK);
}

CASE(no_unit_left) {
  tnt_thread_t threads[UNITS];
  const int others = tnt_hardware_threads() - 1;
  for (long i = 0; i < others; i++) {
    CHECK(tnt_create(&threads[i], wait_for_awake, (void*)i) == 0);
  }
  CHECK(tnt_create(&threads[others], twice, NULL) == EAGAIN);
  for (long i = 0; i < others; i++) {
    void* result = NULL;
    tnt_awake(threads[i]);
    CHECK(tnt_join(threads[i], &result) == 0 && (long)result == i);
    CHECK(tnt_create(&threads[i], twice, NULL) == 0);
  }
}

CASE(detached) {
  for (int round = 0; round < 3 * UNITS; round++) {
    tnt_thread_t thread = NULL;
    CHECK(tnt_create(&thread, round % 2 ? twice : wait_for_awake, NULL) == 0);
    tnt_sleep(1000);
    CHECK(tnt_detach(thread) == 0);
    if (round % 2 == 0) {
      CHECK(tnt_join(thread, NULL) == EINVAL);
      tnt_awake(thread);
    }
  }
}

static void note_unit(int id, void* units) {
  ((int*)units)[id] += 1 + tnt_id();
}

CASE(parallel_ids) {
  int units[UNITS] = {0};
  tnt_parallel(0, note_unit, units);
  tnt_parallel(UNITS, note_unit, units);
  for (int id = 0; id < UNITS; id++) {
    CHECK(units[id] == 1 + id);
  }
}

static void count(int id, void* counter) {
  c64_add64(counter, id + 1);
}

static void spawn_team(int id, void* counter) {
  tnt_parallel(id + 1, count, counter);
}

CASE(nested_teams) {
  long sum = 0;
  tnt_parallel(12, spawn_team, &sum);
  CHECK(sum == 12 * 13 * 14 / 6);
}

static void* outlive_main(void* unused) {
  tnt_sleep(100000);
  puts("passed");
  return unused;
}

CASE(last_thread_ends) {
  tnt_thread_t thread = NULL;
  tnt_create(&thread, outlive_main, NULL);
  tnt_exit(NULL);
}

static void* scatter_wake_ups(void* unused) {
  for (int round = 0; round < 4000; round++) {
    c64_wake(round % 8);
    c64_sleep_for(37);
  }
  return unused;
}

CASE(stale_wake_ups) {
  tnt_thread_t noise = NULL;
  tnt_create(&noise, scatter_wake_ups, NULL);
  case_join_result();
  case_nested_teams();
  tnt_join(noise, NULL);
}

static _Thread_local long initialised = 42;
static _Thread_local _Alignas(256) char cleared[300];
static TNT_SCRATCHPAD int placed;

static void use_own_copies(int id, void* barrier) {
  CHECK(id == 0 || (initialised == 42 && cleared[299] == 0));
  char* volatile address = cleared;
  CHECK((uintptr_t)address % 256 == 0 && c64_owner(&placed) == tnt_id());
  initialised = id;
  cleared[299] = 1;
  tnt_barrier_wait(barrier);
  CHECK(initialised == id);
}

CASE(thread_local_data) {
  tnt_barrier_t barrier;
  tnt_barrier_init(&barrier, UNITS);
  tnt_parallel(UNITS, use_own_copies, &barrier);
  tnt_parallel(UNITS, use_own_copies, &barrier);
}

static long depth(long levels) {
  volatile char frame[1000];
  frame[0] = 1;
  return levels == 0 ? 0 : depth(levels - 1) + frame[0];
}

static void dive(int id, void* unused) {
  (void)unused;
  CHECK(depth(7000 + id) == 7000 + id);
}

CASE(deep_stacks) {
  tnt_parallel(3, dive, NULL);
}
