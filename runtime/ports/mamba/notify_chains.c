/* Chadwick, section 5.1.3. Whoever has acquired a chain's end may change the chain. */
#include <mamba.h>
#include <stddef.h>

#include "libc/fail.h"

static mamba_node_t* acquire_end(volatile uint64_t* end) {
  return (mamba_node_t*)mamba_acquire(end);
}

static void pass_on(mamba_node_t* next, uint64_t value) {
  if (next != NULL) {
    mamba_notify(&next->wait_word, value);
  }
}

/* Joins a chain at its acquired head, and once woken wakes the rest. */
static uint64_t wait_at_head(volatile uint64_t* head, mamba_node_t* first) {
  mamba_node_t self;
  mamba_tac(&self.wait_word);
  mamba_release(head, (uintptr_t)&self);
  const uint64_t value = mamba_wait(&self.wait_word);
  pass_on(first, value);
  return value;
}

void mamba_lock(mamba_lock_t* lock, mamba_node_t* node) {
  node->next = NULL;
  mamba_node_t* last = acquire_end(&lock->tail);
  if (last != NULL) {
    mamba_prepare(&node->wait_word);
    last->next = node;
  }
  mamba_release(&lock->tail, (uintptr_t)node);
  if (last != NULL) {
    mamba_wait(&node->wait_word);
  }
}

void mamba_unlock(mamba_lock_t* lock, mamba_node_t* node) {
  if (node->next == NULL) {
    mamba_node_t* last = acquire_end(&lock->tail);
    mamba_release(&lock->tail, last == node ? 0 : (uintptr_t)last);
    if (last == node) {
      return;
    }
  }
  pass_on(node->next, 0);
}

void mamba_barrier_init(mamba_barrier_t* barrier, int threads) {
  if (threads < 1) {
    __fail("mamba_barrier_init: a barrier needs at least one thread");
  }
  *barrier = (mamba_barrier_t){.threads = threads};
}

bool mamba_barrier_wait(mamba_barrier_t* barrier) {
  mamba_node_t* first = acquire_end(&barrier->head);
  const long arrived = barrier->waiting + 1;
  const bool last = arrived == barrier->threads;
  barrier->waiting = last ? 0 : arrived;
  if (last) {
    mamba_release(&barrier->head, 0);
    pass_on(first, 0);
  } else {
    wait_at_head(&barrier->head, first);
  }
  return last;
}

void mamba_value_init(mamba_value_t* value) {
  value->head = 0;
  mamba_prepare(&value->word);
}

/* Once the value is there the head says so, and no consumer joins the chain any more. The word is
   written last, since a consumer that has it may free the value. */
enum { PRODUCED = 1 };

void mamba_value_produce(mamba_value_t* value, uint64_t data) {
  mamba_node_t* first = acquire_end(&value->head);
  mamba_release(&value->head, PRODUCED);
  value->word = data;
  pass_on(first, data);
}

/* The first consumer waits on the word itself, and the others get a read exception. */
uint64_t mamba_value_consume(mamba_value_t* value) {
  uint64_t data = 0;
  while (!mamba_ldnr(&value->word, &data)) {
    mamba_node_t* first = acquire_end(&value->head);
    if (first != (mamba_node_t*)PRODUCED) {
      return wait_at_head(&value->head, first);
    }
    mamba_release(&value->head, PRODUCED);
  }
  return data;
}
