/* A post goes straight to the first waiter, so a late thread cannot take it away. */
#include <errno.h>
#include <semaphore.h>

#include "pthread/waiting.h"

static int report(int error) {
  if (error == 0) {
    return 0;
  }
  errno = error;
  return -1;
}

int sem_init(sem_t* semaphore, int shared, unsigned value) {
  (void)shared;
  *semaphore = (sem_t){.value = value};
  return report(value > SEM_VALUE_MAX ? EINVAL : 0);
}

int sem_destroy(sem_t* semaphore) {
  return report(__drain(&semaphore->waiters));
}

static int take(sem_t* semaphore, bool may_wait, const struct timespec* deadline) {
  uint64_t end = 0;
  int error = 0;
  tnt_mutex_lock(&semaphore->waiters.guard);
  if (semaphore->value > 0) {
    semaphore->value--;
  } else if (!may_wait) {
    error = EAGAIN;
  } else if (!__deadline_of(deadline, &end)) {
    error = EINVAL;
  } else {
    struct __waiter self;
    __enlist(&semaphore->waiters, &self, end);
    return report(__await(&semaphore->waiters, &self, "the semaphore", NULL));
  }
  tnt_mutex_unlock(&semaphore->waiters.guard);
  return report(error);
}

int sem_wait(sem_t* semaphore) {
  return take(semaphore, true, NULL);
}

int sem_trywait(sem_t* semaphore) {
  return take(semaphore, false, NULL);
}

int sem_timedwait(sem_t* semaphore, const struct timespec* deadline) {
  return take(semaphore, true, deadline);
}

int sem_post(sem_t* semaphore) {
  struct __wait_list* list = &semaphore->waiters;
  tnt_mutex_lock(&list->guard);
  struct __waiter* first = list->first;
  const bool full = semaphore->value == SEM_VALUE_MAX;
  if (first == NULL && !full) {
    semaphore->value++;
  }
  __release_and_wake(list, first != NULL ? __choose(list, first, NULL) : NULL);
  return report(full ? EOVERFLOW : 0);
}

int sem_getvalue(sem_t* semaphore, int* value) {
  *value = (int)*(volatile long*)&semaphore->value;
  return 0;
}
