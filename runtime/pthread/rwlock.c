/* The lock is handed over: a thread that is woken already holds it. */
#include <errno.h>
#include <pthread.h>

#include "pthread/waiting.h"

int pthread_rwlock_init(pthread_rwlock_t* lock, const pthread_rwlockattr_t* attributes) {
  (void)attributes;
  *lock = (pthread_rwlock_t)PTHREAD_RWLOCK_INITIALIZER;
  return 0;
}

int pthread_rwlock_destroy(pthread_rwlock_t* lock) {
  return lock->readers > 0 || lock->writer != NULL ? EBUSY : __drain(&lock->waiters);
}

/* `writer` is the caller, or NULL to read. */
static int take(pthread_rwlock_t* lock, pthread_t writer, bool may_wait,
                const struct timespec* deadline) {
  uint64_t end = 0;
  int status = 0;
  tnt_mutex_lock(&lock->waiters.guard);
  if (lock->writer == NULL && (writer == NULL || lock->readers == 0)) {
    lock->writer = writer;
    lock->readers += writer == NULL;
  } else if (!may_wait) {
    status = EBUSY;
  } else if (lock->writer == tnt_self()) {
    status = EDEADLK;
  } else if (!__deadline_of(deadline, &end)) {
    status = EINVAL;
  } else {
    struct __waiter self = {.writer = writer};
    __enlist(&lock->waiters, &self, end);
    return __await(&lock->waiters, &self, "the read-write lock", &lock->writer);
  }
  tnt_mutex_unlock(&lock->waiters.guard);
  return status;
}

int pthread_rwlock_rdlock(pthread_rwlock_t* lock) {
  return take(lock, NULL, true, NULL);
}

int pthread_rwlock_tryrdlock(pthread_rwlock_t* lock) {
  return take(lock, NULL, false, NULL);
}

int pthread_rwlock_timedrdlock(pthread_rwlock_t* lock, const struct timespec* deadline) {
  return take(lock, NULL, true, deadline);
}

int pthread_rwlock_wrlock(pthread_rwlock_t* lock) {
  return take(lock, tnt_self(), true, NULL);
}

int pthread_rwlock_trywrlock(pthread_rwlock_t* lock) {
  return take(lock, tnt_self(), false, NULL);
}

int pthread_rwlock_timedwrlock(pthread_rwlock_t* lock, const struct timespec* deadline) {
  return take(lock, tnt_self(), true, deadline);
}

/* Readers wait only behind a writer, so when one leaves they all go before the next. */
static struct __waiter* hand_over(pthread_rwlock_t* lock) {
  struct __wait_list* list = &lock->waiters;
  struct __waiter* chosen = NULL;
  for (struct __waiter* waiter = list->first; waiter != NULL;) {
    struct __waiter* next = waiter->next;
    if (waiter->writer == NULL) {
      chosen = __choose(list, waiter, chosen);
      lock->readers++;
    }
    waiter = next;
  }
  struct __waiter* first = list->first;
  if (chosen == NULL && first != NULL) {
    lock->writer = first->writer;
    chosen = __choose(list, first, NULL);
  }
  return chosen;
}

int pthread_rwlock_unlock(pthread_rwlock_t* lock) {
  int status = 0;
  tnt_mutex_lock(&lock->waiters.guard);
  if (lock->writer == tnt_self()) {
    lock->writer = NULL;
  } else if (lock->readers > 0) {
    lock->readers--;
  } else {
    status = EPERM;
  }
  __release_and_wake(&lock->waiters, status == 0 && lock->readers == 0 ? hand_over(lock) : NULL);
  return status;
}
