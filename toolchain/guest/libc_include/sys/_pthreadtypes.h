/* <sys/types.h> and <signal.h> name these two; <pthread.h> has the rest. */
#pragma once

#include <stddef.h>

typedef struct tnt_thread* pthread_t;

typedef struct {
  size_t stack_size;
  int detach_state;
  int scope;
  int node;
  int reserved[3];
} pthread_attr_t;
