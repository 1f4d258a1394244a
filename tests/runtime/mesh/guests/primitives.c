/* The parameter is the number of threads. */
#include <mamba.h>
#include <tnt.h>

#include "tests/support/case.h"

enum { ROUNDS = 6 };

static long threads;
static volatile long* count;
static volatile uint64_t location;

static void run_team(void (*body)(int, void*), void* argument) {
  threads = parameter(0);
  count = tnt_node_alloc(tnt_nodes() - 1, sizeof *count);
  *count = 0;
  tnt_parallel((int)threads, body, argument);
}

static void lock_and_count(int id, void* lock) {
  mamba_node_t node;
  for (int round = 0; round < ROUNDS; round++) {
    mamba_lock(lock, &node);
    *count = *count + 1;
    mamba_unlock(lock, &node);
    mamba_release(&location, mamba_acquire(&location) + (uint64_t)id);
  }
}

CASE(lock) {
  static mamba_lock_t lock;
  run_team(lock_and_count, &lock);
  CHECK(*count == threads * ROUNDS && (long)location == ROUNDS * threads * (threads - 1) / 2);
}

static mamba_barrier_t barrier;

static void meet(int id, void* unused) {
  (void)id;
  (void)unused;
  for (long round = 1; round <= ROUNDS; round++) {
    mamba_release(&location, mamba_acquire(&location) + 1);
    if (mamba_barrier_wait(&barrier)) {
      *count = *count + 1;
    }
    CHECK((long)location == round * threads);
    mamba_barrier_wait(&barrier);
  }
}

CASE(barrier) {
  mamba_barrier_init(&barrier, (int)parameter(0));
  run_team(meet, NULL);
  CHECK(*count == ROUNDS);
}

static void share(int id, void* values) {
  for (long round = 0; round < ROUNDS; round++) {
    mamba_value_t* value = (mamba_value_t*)values + round;
    if (id == round % threads) {
      tnt_sleep(round * round * 500);
      mamba_value_produce(value, 100 + (uint64_t)round);
    }
    CHECK(mamba_value_consume(value) == 100 + (uint64_t)round);
  }
}

CASE(values) {
  mamba_value_t values[ROUNDS];
  for (int round = 0; round < ROUNDS; round++) {
    mamba_value_init(&values[round]);
  }
  run_team(share, values);
}

/* Each side dawdles in turn, so that the FIFO is now full and now empty. */
static void stream(int id, void* fifo) {
  for (uint64_t value = 0; value < 400; value++) {
    if (value / 50 % 2 == (uint64_t)id) {
      tnt_sleep((uint64_t)parameter(1) + (value % 7 * 10));
    }
    if (id == 0) {
      mamba_fifo_put(fifo, value);
    } else {
      CHECK(mamba_fifo_take(fifo) == value);
    }
  }
}

CASE(fifo) {
  mamba_fifo_t fifo;
  uint64_t* slots = tnt_node_alloc(tnt_nodes() - 1, 8 * sizeof *slots);
  mamba_fifo_init(&fifo, slots, (uint64_t)parameter(0));
  tnt_parallel(2, stream, &fifo);
  mamba_fifo_destroy(&fifo);
  CHECK(slots[0] == 0);
}

static void* notify(void* word) {
  mamba_notify(word, 9);
  return NULL;
}

CASE(early_notice) {
  tnt_thread_t thread;
  mamba_prepare(&location);
  tnt_create(&thread, notify, (void*)&location);
  tnt_join(thread, NULL);
  CHECK(mamba_wait(&location) == 9);
}
