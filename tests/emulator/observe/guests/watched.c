/* Small programs for the observers to watch, on every machine. */
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <tnt.h>

#include "tests/support/case.h"

TNT_SRAM static atomic_long hot_word;
static pthread_mutex_t forks[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
static tnt_barrier_t barrier;

__attribute__((noinline)) static long compute(long rounds) {
  volatile long local[8] = {0};
  for (long round = 0; round < rounds; round++) {
    local[round % 8] += round * round;
  }
  return local[0];
}

__attribute__((noinline)) static void hammer(void) {
  for (int round = 0; round < 10; round++) {
    hot_word++;
  }
}

static void work(int id, void* neighbour) {
  tnt_barrier_wait(&barrier);
  for (int round = 0; round < 4; round++) {
    *(volatile long*)neighbour = compute(50 + (id * 9));
    hammer();
    pthread_mutex_lock(&forks[0]);
    compute(10);
    pthread_mutex_unlock(&forks[0]);
  }
}

CASE(mixed) {
  long on_stack = 0;
  tnt_barrier_init(&barrier, 12);
  tnt_region_begin("=team, \"<b>\"");
  tnt_parallel(12, work, &on_stack);
  tnt_region_end("=team, \"<b>\"");
  tnt_region_begin("left open");
  tnt_sleep(5000);
}

__attribute__((noinline)) static void take_both(long first) {
  pthread_mutex_lock(&forks[first]);
  tnt_barrier_wait(&barrier);
  pthread_mutex_lock(&forks[1 - first]);
  CHECK(false);
}

static void* dine(void* seat) {
  volatile char large_frame[100000];
  large_frame[99999] = 0;
  take_both((long)seat + large_frame[99999]);
  __asm__ volatile("" : : "r"(large_frame));
  return NULL;
}

static void* look_on(void* semaphore) {
  volatile char variable_frame[tnt_id() + 1];
  sem_wait(semaphore);
  __asm__ volatile("" : : "r"(variable_frame));
  return NULL;
}

CASE(deadlock) {
  pthread_t threads[6];
  sem_t semaphore;
  sem_init(&semaphore, 0, 0);
  tnt_barrier_init(&barrier, 2);
  tnt_set_stack_size(200000);
  for (long index = 0; index < 6; index++) {
    pthread_create(&threads[index], NULL, index < 2 ? dine : look_on,
                   index < 2 ? (void*)index : &semaphore);
  }
  pthread_join(threads[0], NULL);
}

CASE(livelock) {
  static pthread_spinlock_t spun_on;
  pthread_spin_lock(&spun_on);
  puts("ready");
  pthread_spin_lock(&spun_on);
  CHECK(false);
}

CASE(fault) {
  compute(*(volatile long*)parameter(0));
}
