#include "tnt/thread.h"

#include <errno.h>
#include <pthread.h>

#include "port.h"

static _Thread_local struct __cleanup* innermost;
static int concurrency;

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*body)(void*),
                   void* argument) {
  const size_t stack_size = attributes != NULL ? attributes->stack_size : 0;
  const int node = attributes != NULL ? attributes->node : ANY_NODE;
  struct tnt_thread* created = __tnt_claim(body, argument, stack_size, node);
  if (created == NULL) {
    return EAGAIN;
  }
  if (attributes != NULL && attributes->detach_state == PTHREAD_CREATE_DETACHED) {
    created->fate = THREAD_DETACHED;
  }
  *thread = created;
  __tnt_start(created);
  return 0;
}

int pthread_join(pthread_t thread, void** result) {
  return tnt_join(thread, result);
}

int pthread_detach(pthread_t thread) {
  return tnt_detach(thread);
}

void pthread_exit(void* result) {
  while (innermost != NULL) {
    __pthread_cleanup_pop(true);
  }
  tnt_exit(result);
}

pthread_t pthread_self(void) {
  return tnt_self();
}

int pthread_equal(pthread_t first, pthread_t second) {
  return first == second;
}

int pthread_getconcurrency(void) {
  return concurrency;
}

int pthread_setconcurrency(int level) {
  if (level < 0) {
    return EINVAL;
  }
  concurrency = level;
  return 0;
}

int sched_yield(void) {
  port_spin();
  return 0;
}

void __pthread_cleanup_push(struct __cleanup* cleanup) {
  cleanup->outer = innermost;
  innermost = cleanup;
}

void __pthread_cleanup_pop(int execute) {
  const struct __cleanup* cleanup = innermost;
  innermost = cleanup->outer;
  if (execute) {
    cleanup->routine(cleanup->argument);
  }
}

int pthread_once(pthread_once_t* once, void (*routine)(void)) {
  if (!once->done) {
    tnt_mutex_lock(&once->mutex);
    if (!once->done) {
      routine();
      port_release();
      once->done = true;
    }
    tnt_mutex_unlock(&once->mutex);
  }
  port_acquire();
  return 0;
}
