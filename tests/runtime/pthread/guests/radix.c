/* A radix sort as SPLASH programs are written once their macros are expanded: options from getopt,
   ids from a locked counter, barriers made of a condition, and times from gettimeofday. */
#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

enum { RADIX = 16, DIGITS = 3, MAX_THREADS = 256 };

static struct {
  pthread_mutex_t id_lock;
  long next_id;
  pthread_mutex_t mutex;
  pthread_cond_t all_here;
  unsigned long arrived;
  unsigned long cycle;
  pthread_barrier_t barrier;
  long serial_threads;
  long counts[MAX_THREADS][RADIX];
}* global;

static long processors = 1;
static long size = 1 << (4 * DIGITS);
static long* keys[2];

static void meet(void) {
  int cancel = 0;
  int ignored = 0;
  pthread_mutex_lock(&global->mutex);
  const unsigned long cycle = global->cycle;
  if (++global->arrived != (unsigned long)processors) {
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel);
    while (cycle == global->cycle) {
      pthread_cond_wait(&global->all_here, &global->mutex);
    }
    pthread_setcancelstate(cancel, &ignored);
  } else {
    global->cycle = !global->cycle;
    global->arrived = 0;
    pthread_cond_broadcast(&global->all_here);
  }
  pthread_mutex_unlock(&global->mutex);
}

static void sort_by(long id, int digit) {
  const long* from = keys[digit % 2];
  const long first = id * size / processors;
  const long end = (id + 1) * size / processors;
  for (int value = 0; value < RADIX; value++) {
    global->counts[id][value] = 0;
  }
  for (long index = first; index < end; index++) {
    global->counts[id][(from[index] >> 4 * digit) % RADIX]++;
  }
  meet();
  long next[RADIX] = {0};
  for (long value = 0, sum = 0; value < RADIX; value++) {
    for (long other = 0; other < processors; other++) {
      next[value] = other == id ? sum : next[value];
      sum += global->counts[other][value];
    }
  }
  for (long index = first; index < end; index++) {
    keys[1 - (digit % 2)][next[(from[index] >> 4 * digit) % RADIX]++] = from[index];
  }
  if (pthread_barrier_wait(&global->barrier) != 0) {
    global->serial_threads++;
  }
}

static void* work(void* unused) {
  pthread_mutex_lock(&global->id_lock);
  const long id = global->next_id++;
  pthread_mutex_unlock(&global->id_lock);
  for (int digit = 0; digit < DIGITS; digit++) {
    sort_by(id, digit);
  }
  return unused;
}

int main(int count, char** arguments) {
  while (getopt(count, arguments, "p:") == 'p') {
    processors = strtol(optarg, NULL, 10);
  }
  global = calloc(1, sizeof *global);
  keys[0] = valloc((size_t)size * sizeof(long));
  keys[1] = valloc((size_t)size * sizeof(long));
  pthread_mutex_init(&global->id_lock, NULL);
  pthread_mutex_init(&global->mutex, NULL);
  pthread_cond_init(&global->all_here, NULL);
  pthread_barrier_init(&global->barrier, NULL, (unsigned)processors);
  for (long index = 0; index < size; index++) {
    keys[0][index] = index * 2731 % size;
  }

  struct timeval begin;
  struct timeval end;
  pthread_t threads[MAX_THREADS] = {0};
  gettimeofday(&begin, NULL);
  for (long id = 1; id < processors; id++) {
    pthread_create(&threads[id], NULL, work, NULL);
  }
  work(NULL);
  for (long id = 1; id < processors; id++) {
    pthread_join(threads[id], NULL);
  }
  gettimeofday(&end, NULL);

  long in_place = 0;
  for (long index = 0; index < size; index++) {
    in_place += keys[DIGITS % 2][index] == index;
  }
  printf("%ld keys in place, %ld passes, root %.1f, time %s\n", in_place, global->serial_threads,
         sqrt((double)in_place), timercmp(&end, &begin, >) ? "passed" : "stood still");
  return 0;
}
