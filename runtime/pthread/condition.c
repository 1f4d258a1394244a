#include <errno.h>
#include <pthread.h>

#include "pthread/waiting.h"

int pthread_cond_init(pthread_cond_t* condition, const pthread_condattr_t* attributes) {
  (void)attributes;
  condition->waiters = (struct __wait_list){0};
  return 0;
}

int pthread_cond_destroy(pthread_cond_t* condition) {
  return __drain(&condition->waiters);
}

int pthread_cond_timedwait(pthread_cond_t* condition, pthread_mutex_t* mutex,
                           const struct timespec* deadline) {
  uint64_t end = 0;
  if (!__deadline_of(deadline, &end)) {
    return EINVAL;
  }
  if (mutex->type != PTHREAD_MUTEX_NORMAL && mutex->owner != tnt_self()) {
    return EPERM;
  }
  struct __waiter self;
  tnt_mutex_lock(&condition->waiters.guard);
  __enlist(&condition->waiters, &self, end);

  /* A recursive mutex is let go however often it was taken. */
  const int depth = mutex->depth;
  mutex->depth = 0;
  pthread_mutex_unlock(mutex);
  const int status = __await(&condition->waiters, &self, "the condition", NULL);
  pthread_mutex_lock(mutex);
  mutex->depth = depth;
  return status;
}

int pthread_cond_wait(pthread_cond_t* condition, pthread_mutex_t* mutex) {
  return pthread_cond_timedwait(condition, mutex, NULL);
}

/* A waiter is listed before it lets its mutex go, so an empty list needs no guard. */

int pthread_cond_signal(pthread_cond_t* condition) {
  struct __wait_list* list = &condition->waiters;
  if (list->first != NULL) {
    tnt_mutex_lock(&list->guard);
    struct __waiter* first = list->first;
    __release_and_wake(list, first != NULL ? __choose(list, first, NULL) : NULL);
  }
  return 0;
}

int pthread_cond_broadcast(pthread_cond_t* condition) {
  struct __wait_list* list = &condition->waiters;
  if (list->first != NULL) {
    tnt_mutex_lock(&list->guard);
    __release_and_wake(list, __choose_all(list));
  }
  return 0;
}
