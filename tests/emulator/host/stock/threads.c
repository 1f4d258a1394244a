#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { THREADS = 40 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static pthread_barrier_t barrier;
static long turn;
static _Thread_local long own = 5;

static void* work(void* argument) {
  long* block = malloc(200000 * ((size_t)argument + 1));
  *block = own += (long)argument;
  pthread_barrier_wait(&barrier);
  pthread_mutex_lock(&mutex);
  while (turn != (long)argument) {
    pthread_cond_wait(&changed, &mutex);
  }
  printf("%ld ", *block);
  turn++;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&mutex);
  free(block);
  return (void*)own;
}

int main(void) {
  pthread_t threads[THREADS];
  long sum = 0;
  pthread_barrier_init(&barrier, NULL, THREADS);
  for (int team = 0; team < 5; team++) {
    turn = 0;
    for (long id = 0; id < THREADS; id++) {
      pthread_create(&threads[id], NULL, work, (void*)id);
    }
    for (long id = 0; id < THREADS; id++) {
      void* result = NULL;
      pthread_join(threads[id], &result);
      sum += (long)result;
    }
  }
  struct timespec begin;
  struct timespec end;
  sem_t never;
  sem_init(&never, 0, 0);
  clock_gettime(CLOCK_REALTIME, &begin);
  usleep(20000);
  const int timed_out = sem_timedwait(&never, &begin) == -1 && errno == ETIMEDOUT;
  clock_gettime(CLOCK_REALTIME, &end);
  const long slept = ((end.tv_sec - begin.tv_sec) * 1000000000) + end.tv_nsec - begin.tv_nsec;
  printf("\n%ld %d %d %d\n", sum, timed_out, slept >= 20000000, sched_getcpu() >= 0);
  return 3;
}
