#include <errno.h>
#include <pthread.h>

#include "pthread/waiting.h"

enum { FIRST_PAUSE = 100, LONGEST_PAUSE = 20000 };

int pthread_mutex_init(pthread_mutex_t* mutex, const pthread_mutexattr_t* attributes) {
  tnt_mutex_init(&mutex->queue);
  mutex->owner = NULL;
  mutex->type = attributes != NULL ? attributes->kind : PTHREAD_MUTEX_NORMAL;
  mutex->depth = 0;
  return 0;
}

int pthread_mutex_destroy(pthread_mutex_t* mutex) {
  return mutex->queue.tail != NULL ? EBUSY : 0;
}

/* A normal mutex keeps no owner, which saves two stores. */
static int own(pthread_mutex_t* mutex, int type) {
  if (type != PTHREAD_MUTEX_NORMAL) {
    mutex->owner = tnt_self();
  }
  return 0;
}

static bool owned(const pthread_mutex_t* mutex, int type) {
  return type != PTHREAD_MUTEX_NORMAL && mutex->owner == tnt_self();
}

static int lock_again(pthread_mutex_t* mutex, int type, int error) {
  if (type != PTHREAD_MUTEX_RECURSIVE) {
    return error;
  }
  mutex->depth++;
  return 0;
}

int pthread_mutex_lock(pthread_mutex_t* mutex) {
  const int type = mutex->type;
  if (owned(mutex, type)) {
    return lock_again(mutex, type, EDEADLK);
  }
  tnt_mutex_lock(&mutex->queue);
  return own(mutex, type);
}

int pthread_mutex_trylock(pthread_mutex_t* mutex) {
  const int type = mutex->type;
  if (owned(mutex, type)) {
    return lock_again(mutex, type, EBUSY);
  }
  return tnt_mutex_trylock(&mutex->queue) ? own(mutex, type) : EBUSY;
}

/* A waiter cannot leave the mutex's queue, so this one never enters it. */
int pthread_mutex_timedlock(pthread_mutex_t* mutex, const struct timespec* deadline) {
  const int type = mutex->type;
  if (owned(mutex, type)) {
    return lock_again(mutex, type, EDEADLK);
  }
  uint64_t end = 0;
  const bool valid = __deadline_of(deadline, &end);
  for (uint64_t pause = FIRST_PAUSE; !tnt_mutex_trylock(&mutex->queue);) {
    const uint64_t now = tnt_cycles();
    if (!valid || now >= end) {
      return valid ? ETIMEDOUT : EINVAL;
    }
    tnt_sleep(pause < end - now ? pause : end - now);
    pause += pause < LONGEST_PAUSE ? pause : 0;
  }
  return own(mutex, type);
}

int pthread_mutex_unlock(pthread_mutex_t* mutex) {
  const int type = mutex->type;
  if (type != PTHREAD_MUTEX_NORMAL) {
    if (!owned(mutex, type)) {
      return EPERM;
    }
    if (mutex->depth > 0) {
      mutex->depth--;
      return 0;
    }
    mutex->owner = NULL;
  }
  tnt_mutex_unlock(&mutex->queue);
  return 0;
}
