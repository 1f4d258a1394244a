#pragma once

#include <mamba.h>

typedef mamba_lock_t lock_t;
typedef mamba_node_t node_t;
typedef mamba_barrier_t barrier_t;
typedef mamba_fifo_t fifo_t;

#define acquire mamba_lock
#define release mamba_unlock
#define barrier_init mamba_barrier_init
#define barrier_wait mamba_barrier_wait
#define fifo_init mamba_fifo_init
#define fifo_put mamba_fifo_put_relaxed
#define fifo_take mamba_fifo_take

/* A word that carries one message at a time. No message is 0. */

#define word_init mamba_prepare
#define word_put mamba_notify

static inline uint64_t word_take(volatile uint64_t* word) {
  const uint64_t message = mamba_wait(word);
  mamba_prepare(word);
  return message;
}
