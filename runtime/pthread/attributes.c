#include <errno.h>
#include <pthread.h>

#include "tnt/thread.h"

static int get(int* result, int value) {
  *result = value;
  return 0;
}

static int set(int* field, int value, int highest) {
  if (value < 0 || value > highest) {
    return EINVAL;
  }
  *field = value;
  return 0;
}

int pthread_attr_init(pthread_attr_t* attributes) {
  *attributes = (pthread_attr_t){.stack_size = __tnt_stack_size(), .node = ANY_NODE};
  return 0;
}

int pthread_attr_destroy(pthread_attr_t* attributes) {
  (void)attributes;
  return 0;
}

int pthread_attr_getdetachstate(const pthread_attr_t* attributes, int* state) {
  return get(state, attributes->detach_state);
}

int pthread_attr_setdetachstate(pthread_attr_t* attributes, int state) {
  return set(&attributes->detach_state, state, PTHREAD_CREATE_DETACHED);
}

int pthread_attr_getscope(const pthread_attr_t* attributes, int* scope) {
  return get(scope, attributes->scope);
}

int pthread_attr_setscope(pthread_attr_t* attributes, int scope) {
  return set(&attributes->scope, scope, PTHREAD_SCOPE_PROCESS);
}

int pthread_attr_getstacksize(const pthread_attr_t* attributes, size_t* size) {
  *size = attributes->stack_size;
  return 0;
}

int pthread_attr_setstacksize(pthread_attr_t* attributes, size_t size) {
  if (size < PTHREAD_STACK_MIN) {
    return EINVAL;
  }
  attributes->stack_size = size;
  return 0;
}

int pthread_attr_setnode_np(pthread_attr_t* attributes, int node) {
  return set(&attributes->node, node, tnt_nodes() - 1);
}

/* There is one process, so sharing between processes is only remembered. */
#define OBJECT_ATTRIBUTES(object)                                                                  \
  int pthread_##object##attr_init(pthread_##object##attr_t* attributes) {                          \
    *attributes = (pthread_##object##attr_t){0};                                                   \
    return 0;                                                                                      \
  }                                                                                                \
  int pthread_##object##attr_destroy(pthread_##object##attr_t* attributes) {                       \
    (void)attributes;                                                                              \
    return 0;                                                                                      \
  }                                                                                                \
  int pthread_##object##attr_getpshared(const pthread_##object##attr_t* attributes, int* shared) { \
    return get(shared, attributes->shared);                                                        \
  }                                                                                                \
  int pthread_##object##attr_setpshared(pthread_##object##attr_t* attributes, int shared) {        \
    return set(&attributes->shared, shared, PTHREAD_PROCESS_SHARED);                               \
  }

OBJECT_ATTRIBUTES(mutex)
OBJECT_ATTRIBUTES(cond)
OBJECT_ATTRIBUTES(rwlock)
OBJECT_ATTRIBUTES(barrier)

int pthread_mutexattr_gettype(const pthread_mutexattr_t* attributes, int* type) {
  return get(type, attributes->kind);
}

int pthread_mutexattr_settype(pthread_mutexattr_t* attributes, int type) {
  return set(&attributes->kind, type, PTHREAD_MUTEX_ERRORCHECK);
}

/* Both clocks show the same time. */
int pthread_condattr_getclock(const pthread_condattr_t* attributes, clockid_t* clock) {
  *clock = attributes->kind != 0 ? CLOCK_MONOTONIC : CLOCK_REALTIME;
  return 0;
}

int pthread_condattr_setclock(pthread_condattr_t* attributes, clockid_t clock) {
  if (clock != CLOCK_MONOTONIC && clock != CLOCK_REALTIME) {
    return EINVAL;
  }
  attributes->kind = clock == CLOCK_MONOTONIC;
  return 0;
}
