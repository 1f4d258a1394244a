#include "tnt/thread.h"

#include <errno.h>
#include <stdlib.h>

#include "libc/reentrancy.h"
#include "tnt/waiting.h"

TNT_SRAM static volatile long living = 1;
TNT_SRAM static volatile size_t default_stack_size;

void tnt_set_stack_size(size_t size) {
  default_stack_size = size;
}

size_t __tnt_stack_size(void) {
  const size_t size = default_stack_size;
  return size != 0 ? size : port_stack_size();
}

struct tnt_thread* __tnt_claim(void* (*body)(void*), void* argument, size_t stack_size, int node) {
  struct tnt_thread* thread =
      __port_claim_thread(stack_size != 0 ? stack_size : __tnt_stack_size(), node);
  if (thread != NULL) {
    *thread = (struct tnt_thread){.body = body, .argument = argument};
  }
  return thread;
}

void __tnt_start(struct tnt_thread* thread) {
  port_fetch_add(&living, 1);
  __port_start_thread(thread);
}

static int create(tnt_thread_t* thread, int node, void* (*body)(void*), void* argument) {
  struct tnt_thread* created = __tnt_claim(body, argument, 0, node);
  if (created == NULL) {
    return EAGAIN;
  }
  *thread = created;
  __tnt_start(created);
  return 0;
}

int tnt_create(tnt_thread_t* thread, void* (*body)(void*), void* argument) {
  return create(thread, ANY_NODE, body, argument);
}

int tnt_create_on(tnt_thread_t* thread, int node, void* (*body)(void*), void* argument) {
  return node >= 0 && node < tnt_nodes() ? create(thread, node, body, argument) : EINVAL;
}

void __tnt_run(struct tnt_thread* thread) {
  tnt_exit(thread->body(thread->argument));
}

void tnt_exit(void* result) {
  struct tnt_thread* self = tnt_self();
  if (self->at_exit != NULL) {
    self->at_exit();
  }
  __libc_end_thread();
  self->result = result;
  port_release();
  if (port_fetch_add(&living, -1) == 1) {
    exit(0);
  }
  const long fate = port_swap(&self->fate, THREAD_FINISHED);
  if (fate == THREAD_DETACHED) {
    __port_release_thread(self);
  } else if (fate != THREAD_JOINABLE) {
    port_event_signal((port_event_t*)fate);
  }
  port_stop_thread();
}

int tnt_join(tnt_thread_t thread, void** result) {
  if (thread == tnt_self()) {
    return EDEADLK;
  }
  port_event_t finished;
  port_event_init(&finished);
  const long fate = port_compare_and_swap(&thread->fate, THREAD_JOINABLE, (long)&finished);
  if (fate == THREAD_JOINABLE) {
    wait_for(&finished, "the end", thread, NULL);
  } else if (fate != THREAD_FINISHED) {
    return EINVAL;
  }
  if (result != NULL) {
    *result = thread->result;
  }
  __port_release_thread(thread);
  return 0;
}

int tnt_detach(tnt_thread_t thread) {
  const long fate = port_compare_and_swap(&thread->fate, THREAD_JOINABLE, THREAD_DETACHED);
  if (fate == THREAD_FINISHED) {
    __port_release_thread(thread);
  }
  return fate == THREAD_JOINABLE || fate == THREAD_FINISHED ? 0 : EINVAL;
}
