/* Uses nothing but POSIX, so every expectation here can be tried on any other system. */
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

#include "tests/support/case.h"

enum { TEAM = 12, MOMENT = 2000 /* microseconds */ };

typedef void* body_t(void*);

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static pthread_rwlock_t rwlock = PTHREAD_RWLOCK_INITIALIZER;
static sem_t semaphore;
static volatile long count;
static atomic_long tally;

static pthread_t start(body_t* body, long argument) {
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, body, (void*)argument) == 0);
  return thread;
}

static long finish(pthread_t thread) {
  void* result = NULL;
  CHECK(pthread_join(thread, &result) == 0);
  return (long)result;
}

/* Returns the sum of the results. */
static long team(body_t* body) {
  pthread_t threads[TEAM];
  for (int id = 0; id < TEAM; id++) {
    threads[id] = start(body, id);
  }
  long sum = 0;
  for (int id = 0; id < TEAM; id++) {
    sum += finish(threads[id]);
  }
  return sum;
}

static long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_REALTIME, &time);
  return (time.tv_sec * 1000000000) + time.tv_nsec;
}

static struct timespec* at(struct timespec* time, long nanoseconds) {
  *time = (struct timespec){nanoseconds / 1000000000, nanoseconds % 1000000000};
  return time;
}

#define IN(microseconds) at(&(struct timespec){0}, now() + (1000L * (microseconds)))

static void append_digit(void* digit) {
  count = (count * 10) + (long)digit;
}

static void* leave_early(void* result) {
  pthread_cleanup_push(append_digit, (void*)1);
  pthread_cleanup_push(append_digit, (void*)2);
  pthread_exit(result);
  pthread_cleanup_pop(0);
  pthread_cleanup_pop(0);
}

CASE(exit_and_cleanup) {
  CHECK(finish(start(leave_early, 42)) == 42 && count == 21);
  CHECK(pthread_join(pthread_self(), NULL) == EDEADLK);
}

static void* post(void* unused) {
  sem_post(&semaphore);
  return unused;
}

static void* take(void* unused) {
  CHECK(sem_wait(&semaphore) == 0);
  return unused;
}

CASE(detached) {
  pthread_attr_t attributes;
  int state = -1;
  pthread_attr_init(&attributes);
  CHECK(pthread_attr_setdetachstate(&attributes, 99) == EINVAL);
  CHECK(pthread_attr_setstacksize(&attributes, 1) == EINVAL);
  CHECK(pthread_attr_setstacksize(&attributes, 1 << 18) == 0);
  CHECK(pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED) == 0);
  CHECK(pthread_attr_getdetachstate(&attributes, &state) == 0 && state == PTHREAD_CREATE_DETACHED);
  sem_init(&semaphore, 0, 0);
  for (int round = 0; round < 400; round++) {
    pthread_t thread;
    CHECK(pthread_create(&thread, round % 2 ? &attributes : NULL, post, NULL) == 0);
    CHECK(round % 2 || pthread_detach(thread) == 0);
    sem_wait(&semaphore);
  }
}

CASE(limit) {
  pthread_t thread;
  sem_init(&semaphore, 0, 0);
  for (int threads = 1; threads < 160; threads++) {
    thread = start(take, 0);
  }
  CHECK(pthread_create(&thread, NULL, take, NULL) == EAGAIN);
}

static void* try_mutex(void* unused) {
  (void)unused;
  const long status = pthread_mutex_trylock(&mutex);
  CHECK(pthread_mutex_unlock(&mutex) == (status == 0 ? 0 : EPERM));
  return (void*)status;
}

static void init_mutex(int type) {
  pthread_mutexattr_t attributes;
  pthread_mutexattr_init(&attributes);
  CHECK(pthread_mutexattr_settype(&attributes, type) == 0);
  CHECK(pthread_mutex_init(&mutex, &attributes) == 0);
}

CASE(mutex_types) {
  init_mutex(PTHREAD_MUTEX_RECURSIVE);
  CHECK(pthread_mutex_lock(&mutex) == 0 && pthread_mutex_trylock(&mutex) == 0);
  CHECK(pthread_mutex_unlock(&mutex) == 0 && finish(start(try_mutex, 0)) == EBUSY);
  CHECK(pthread_mutex_unlock(&mutex) == 0 && finish(start(try_mutex, 0)) == 0);
  init_mutex(PTHREAD_MUTEX_ERRORCHECK);
  CHECK(pthread_mutex_unlock(&mutex) == EPERM && pthread_mutex_lock(&mutex) == 0);
  CHECK(pthread_mutex_lock(&mutex) == EDEADLK && pthread_mutex_trylock(&mutex) == EBUSY);
  CHECK(pthread_mutex_destroy(&mutex) == EBUSY);
}

static pthread_spinlock_t spin_lock;
static volatile long spin_count;

static void* increment(void* id) {
  for (int round = 0; round < 20; round++) {
    CHECK(((long)id % 4 ? pthread_mutex_lock(&mutex)
                        : pthread_mutex_timedlock(&mutex, IN(100000000))) == 0);
    count = count + 1;
    pthread_mutex_unlock(&mutex);
    pthread_spin_lock(&spin_lock);
    spin_count = spin_count + 1;
    pthread_spin_unlock(&spin_lock);
  }
  return NULL;
}

CASE(exclusion) {
  pthread_spin_init(&spin_lock, PTHREAD_PROCESS_PRIVATE);
  team(increment);
  CHECK(count == 20L * TEAM && spin_count == count);
  CHECK(pthread_spin_trylock(&spin_lock) == 0);
  CHECK(pthread_spin_trylock(&spin_lock) == EBUSY);
}

/* A buffer of one. Signals that race with time-outs must not be lost. */
static void* produce_or_consume(void* id) {
  static pthread_cond_t conditions[2] = {PTHREAD_COND_INITIALIZER, PTHREAD_COND_INITIALIZER};
  const long consumer = (long)id % 2;
  long sum = 0;
  for (long item = 1; item <= 15; item++) {
    pthread_mutex_lock(&mutex);
    while ((count != 0) != consumer) {
      if ((long)id % 3 == 0) {
        pthread_cond_timedwait(&conditions[consumer], &mutex, IN(item));
      } else {
        pthread_cond_wait(&conditions[consumer], &mutex);
      }
    }
    sum += count;
    count = consumer ? 0 : item;
    pthread_cond_signal(&conditions[!consumer]);
    pthread_mutex_unlock(&mutex);
  }
  return (void*)sum;
}

CASE(signals) {
  CHECK(team(produce_or_consume) == TEAM / 2L * (15L * 16 / 2));
}

static void* await_turn(void* id) {
  pthread_mutex_lock(&mutex);
  while (count != TEAM - 1 - (long)id) {
    CHECK(((long)id % 2 ? pthread_cond_wait(&changed, &mutex)
                        : pthread_cond_timedwait(&changed, &mutex, IN(100000000))) == 0);
  }
  count++;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&mutex);
  return NULL;
}

CASE(broadcasts) {
  team(await_turn);
  CHECK(count == TEAM && pthread_cond_destroy(&changed) == 0);
}

static void* time_out(void* unused) {
  static pthread_mutex_t own = PTHREAD_MUTEX_INITIALIZER;
  const long begin = now();
  pthread_mutex_lock(&own);
  CHECK(pthread_cond_timedwait(&changed, &own, IN(MOMENT)) == ETIMEDOUT);
  CHECK(pthread_mutex_trylock(&own) == EBUSY);
  CHECK(pthread_cond_timedwait(&changed, &own, &(struct timespec){0, -1}) == EINVAL);
  CHECK(pthread_mutex_timedlock(&mutex, IN(MOMENT)) == ETIMEDOUT);
  CHECK(pthread_rwlock_timedrdlock(&rwlock, IN(MOMENT)) == ETIMEDOUT);
  CHECK(pthread_rwlock_timedwrlock(&rwlock, IN(MOMENT)) == ETIMEDOUT);
  CHECK(sem_timedwait(&semaphore, IN(MOMENT)) == -1 && errno == ETIMEDOUT);
  CHECK(sem_trywait(&semaphore) == -1 && errno == EAGAIN);
  usleep(MOMENT);
  const long moments = (now() - begin) / (1000L * MOMENT);
  CHECK(moments >= 6 && moments < 12);
  return unused;
}

CASE(time_outs) {
  sem_init(&semaphore, 0, 0);
  pthread_mutex_lock(&mutex);
  pthread_rwlock_wrlock(&rwlock);
  finish(start(time_out, 0));
}

static void* read_or_write(void* id) {
  for (int round = 0; round < 10; round++) {
    const bool writer = (round + (long)id) % 4 == 0;
    CHECK((writer ? pthread_rwlock_wrlock(&rwlock) : pthread_rwlock_rdlock(&rwlock)) == 0);
    const long weight = writer ? 1000 : 1;
    const long others = atomic_fetch_add(&tally, weight);
    CHECK(others < (writer ? 1 : 1000));
    if (others > 0) {
      count = true;
    }
    usleep(20);
    tally -= weight;
    CHECK(pthread_rwlock_unlock(&rwlock) == 0);
  }
  return NULL;
}

CASE(readers_share) {
  team(read_or_write);
  CHECK(count);
  CHECK(pthread_rwlock_tryrdlock(&rwlock) == 0 && pthread_rwlock_trywrlock(&rwlock) == EBUSY);
}

static void* enter_in_threes(void* unused) {
  for (int round = 0; round < 5; round++) {
    sem_wait(&semaphore);
    CHECK(++tally <= 3);
    usleep(20);
    tally--;
    sem_post(&semaphore);
  }
  return unused;
}

CASE(semaphores) {
  int value = 0;
  sem_init(&semaphore, 0, 3);
  team(enter_in_threes);
  CHECK(sem_getvalue(&semaphore, &value) == 0 && value == 3);
}

static pthread_key_t key;

/* Sets the value again once, so it is called twice. */
static void destroy(void* value) {
  tally++;
  if (value != &key) {
    pthread_setspecific(key, &key);
  }
}

static void create_key(void) {
  usleep(MOMENT);
  CHECK(pthread_key_create(&key, destroy) == 0);
  count++;
}

static void* use_key(void* id) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, create_key);
  CHECK(count == 1 && pthread_getspecific(key) == NULL);
  CHECK(pthread_setspecific(key, &id) == 0);
  usleep(20);
  CHECK(pthread_getspecific(key) == &id);
  return NULL;
}

CASE(once_and_keys) {
  team(use_key);
  CHECK(tally == 2L * TEAM);
  pthread_setspecific(key, &key);
  CHECK(pthread_key_delete(key) == 0 && pthread_key_create(&key, NULL) == 0);
  CHECK(pthread_getspecific(key) == NULL);
}

static pthread_barrier_t barrier;

static void* wait_in_everything(void* id) {
  switch ((long)id % 6) {
    case 0:
      pthread_mutex_lock(&mutex);
      break;
    case 1:
      pthread_rwlock_rdlock(&rwlock);
      break;
    case 2:
      sem_wait(&semaphore);
      break;
    case 3:
      pthread_barrier_wait(&barrier);
      break;
    default: {
      static pthread_mutex_t own = PTHREAD_MUTEX_INITIALIZER;
      pthread_mutex_lock(&own);
      pthread_cond_wait(&changed, &own);
    }
  }
  return NULL;
}

CASE(wait_for_ever) {
  sem_init(&semaphore, 0, 0);
  pthread_barrier_init(&barrier, NULL, TEAM);
  pthread_mutex_lock(&mutex);
  pthread_rwlock_wrlock(&rwlock);
  team(wait_in_everything);
}
