#include <omp.h>
#include <pthread.h>

#include "tests/support/case.h"

enum { THREADS = 7, COUNT = 103 };

static int owner[COUNT];
static int visits[COUNT];

static void visit(long index) {
  owner[index] = omp_get_thread_num();
#pragma omp atomic
  visits[index]++;
}

static void check_visits(int expected) {
  for (int index = 0; index < COUNT; index++) {
    CHECK(visits[index] == expected);
  }
}

CASE(teams) {
  for (int size = 1; size <= 20; size += size < 3 ? 1 : 8) {
    long ranks = 0;
#pragma omp parallel num_threads(size) reduction(| : ranks)
    {
      CHECK(omp_get_num_threads() == size && omp_in_parallel() == (size > 1));
      const int rank = omp_get_thread_num();
      ranks = 1L << rank;
#pragma omp parallel if (size > 1)
      CHECK(omp_get_num_threads() == 1 && omp_get_level() == 2 &&
            omp_get_ancestor_thread_num(1) == rank && omp_get_team_size(1) == size);
    }
    CHECK(ranks == (1L << size) - 1);
  }
#pragma omp parallel if (parameters == NULL)
  CHECK(omp_get_num_threads() == 1 && omp_get_level() == 1 && omp_get_active_level() == 0);
}

CASE(many_shared) {
  int a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, sum = 0;  // NOLINT
#pragma omp parallel num_threads(THREADS) reduction(+ : sum)
  sum = a + (b * c) + (d * e) + (f * g) + h;
  CHECK(sum == THREADS * (1 + 6 + 20 + 42 + 8));
}

CASE(static_loops) {
  int last = -1;
#pragma omp parallel for num_threads(THREADS) schedule(static, 4) lastprivate(last)
  for (int index = 0; index < COUNT; index++) {
    visit(index);
    last = index;
  }
  for (int index = 0; index < COUNT; index++) {
    CHECK(owner[index] == index / 4 % THREADS);
  }
#pragma omp parallel for num_threads(THREADS)
  for (unsigned long index = COUNT; index > 0; index--) {
    visit((long)index - 1);
  }
  CHECK(last == COUNT - 1 && owner[0] == THREADS - 1 && owner[COUNT - 15] == 0);
  check_visits(2);
}

CASE(running_ahead) {
  enum { ROUNDS = 12 };
#pragma omp parallel num_threads(THREADS)
  for (int round = 0; round < ROUNDS; round++) {
    omp_set_schedule((omp_sched_t)(omp_sched_static + (round % 4)), round % 3);
#pragma omp for schedule(runtime) nowait
    for (long index = 0; index < COUNT; index++) {
      visit(index);
    }
  }
  check_visits(ROUNDS);
}

CASE(ordered) {
  for (int kind = omp_sched_static; kind <= omp_sched_guided; kind++) {
    int next = 0;
    omp_set_schedule((omp_sched_t)kind, kind);
#pragma omp parallel for num_threads(THREADS) schedule(runtime) ordered
    for (int index = 0; index < COUNT; index++) {
      if (index % 3 == 0) {
#pragma omp ordered
        CHECK(index == 3 * next++);
      }
    }
    CHECK(next == (COUNT + 2) / 3);
  }
}

static int own;
#pragma omp threadprivate(own)

CASE(single_and_copies) {
  int singles = 0;
  int sections = 0;
  own = 5;
#pragma omp parallel num_threads(THREADS) copyin(own)
  for (int round = 0; round < 10; round++) {
    CHECK(own == 5 + round);
#pragma omp single copyprivate(own)
    own = 5 + ++singles;
#pragma omp sections reduction(+ : sections)
    {
      sections += 1;
#pragma omp section
      sections += 100;
    }
#pragma omp master
    CHECK(omp_get_thread_num() == 0);
  }
#pragma omp parallel num_threads(THREADS)
  CHECK(own == 15);
  CHECK(singles == 10 && sections == 1010);
}

CASE(exclusion) {
  volatile long counts[3] = {0};
  omp_nest_lock_t lock;
  omp_init_nest_lock(&lock);
#pragma omp parallel for num_threads(THREADS)
  for (int index = 0; index < COUNT; index++) {
#pragma omp critical
    {
      counts[0] = counts[0] + 1;
#pragma omp critical(inner)
      counts[1] = counts[1] + 1;
    }
    omp_set_nest_lock(&lock);
    CHECK(omp_test_nest_lock(&lock) == 2);
    omp_unset_nest_lock(&lock);
    counts[2] = counts[2] + 1;
    omp_unset_nest_lock(&lock);
  }
  CHECK(counts[0] == COUNT && counts[1] == COUNT && counts[2] == COUNT);
}

static void* lead_a_team(void* unused) {
#pragma omp parallel for num_threads(70)
  for (int index = 0; index < COUNT; index++) {
    CHECK(omp_get_num_threads() == 70);
    visit(index);
  }
  return unused;
}

CASE(leaders) {
  for (int round = 0; round < 3; round++) {
    pthread_t leader;
    CHECK(pthread_create(&leader, NULL, lead_a_team, NULL) == 0);
    lead_a_team(NULL);
    pthread_join(leader, NULL);
  }
  check_visits(6);
}
