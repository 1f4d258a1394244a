#pragma once

#include <mips64.h>

#include "../benchmark.h"

enum { SPINS_BEFORE_YIELD = 100, SPIN_DELAY = 2 };

typedef struct node {
  volatile uint64_t granted;
  struct node* volatile next;
} node_t;

static inline void spin(int* spins) {
  idle_for(SPIN_DELAY);
  if (++*spins == SPINS_BEFORE_YIELD) {
    *spins = 0;
    mips64_yield();
  }
}

static inline void await_grant(const node_t* node) {
  for (int spins = 0; !node->granted;) {
    spin(&spins);
  }
}

static inline void grant(node_t* node) {
  mesh_fence();
  node->granted = true;
}

/* An MCS lock */

typedef struct {
  volatile uint64_t tail;
} lock_t;

static inline void acquire(lock_t* lock, node_t* node) {
  *node = (node_t){false, NULL};
  uint64_t before = 0;
  for (uint64_t seen; (seen = mips64_cas(&lock->tail, before, (uint64_t)node)) != before;) {
    before = seen;
  }
  if (before != 0) {
    ((node_t*)before)->next = node;
    await_grant(node);
  }
}

static inline void release(lock_t* lock, node_t* node) {
  mesh_fence();
  if (node->next != NULL || mips64_cas(&lock->tail, (uint64_t)node, 0) != (uint64_t)node) {
    for (int spins = 0; node->next == NULL;) {
      spin(&spins);
    }
    node->next->granted = true;
  }
}

/* A count under a spin lock, and a queue in which each waiter lets the next one go */

typedef struct {
  volatile uint64_t locked;
  long threads;
  volatile long waiting;
  node_t* volatile first;
  node_t* volatile last;
} barrier_t;

static inline void barrier_init(barrier_t* barrier, int threads) {
  barrier->threads = threads;
}

static inline void barrier_wait(barrier_t* barrier) {
  node_t self = {false, NULL};
  for (int spins = 0; mips64_cas(&barrier->locked, false, true);) {
    spin(&spins);
  }
  const long before = barrier->waiting;
  const bool is_last = before + 1 == barrier->threads;
  barrier->waiting = is_last ? 0 : before + 1;
  if (is_last) {
    self.next = before > 0 ? barrier->first : NULL;
  } else {
    *(before > 0 ? &barrier->last->next : &barrier->first) = &self;
    barrier->last = &self;
  }
  mesh_fence();
  barrier->locked = false;
  if (!is_last) {
    await_grant(&self);
  }
  if (self.next != NULL) {
    grant(self.next);
  }
}

/* Lamport's FIFO, which as in the report neither pauses nor yields */

typedef struct {
  volatile uint64_t* slots;
  uint64_t size;
  volatile uint64_t written;
  volatile uint64_t read;
} fifo_t;

static inline void fifo_init(fifo_t* fifo, uint64_t* slots, uint64_t size) {
  *fifo = (fifo_t){.slots = slots, .size = size};
}

__attribute__((noinline, unused)) static void fifo_put(fifo_t* fifo, uint64_t value) {
  const uint64_t written = fifo->written;
  const uint64_t size = fifo->size;
  while (written - fifo->read == size) {
  }
  fifo->slots[written & (size - 1)] = value;
  fifo->written = written + 1;
}

__attribute__((noinline, unused)) static uint64_t fifo_take(fifo_t* fifo) {
  const uint64_t read = fifo->read;
  while (fifo->written == read) {
  }
  const uint64_t value = fifo->slots[read & (fifo->size - 1)];
  fifo->read = read + 1;
  return value;
}

/* A word that carries one message at a time. No message is 0. It too is polled without a pause. */

static inline void word_init(volatile uint64_t* word) {
  *word = 0;
}

static inline void word_put(volatile uint64_t* word, uint64_t message) {
  mesh_fence();
  *word = message;
}

static inline uint64_t word_take(volatile uint64_t* word) {
  uint64_t message = 0;
  while ((message = *word) == 0) {
  }
  *word = 0;
  return message;
}
