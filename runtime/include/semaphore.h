/* Unnamed POSIX semaphores. Waiters sleep, and are served in order. */
#pragma once

#include <hecaton/wait_list.h>
#include <limits.h>
#include <time.h>

typedef struct {
  struct __wait_list waiters;
  long value;
} sem_t;

int sem_init(sem_t* semaphore, int shared, unsigned value);
int sem_destroy(sem_t* semaphore);
int sem_wait(sem_t* semaphore);
int sem_trywait(sem_t* semaphore);
int sem_timedwait(sem_t* semaphore, const struct timespec* deadline);
int sem_post(sem_t* semaphore);
int sem_getvalue(sem_t* semaphore, int* value);
