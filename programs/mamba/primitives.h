/* The primitives of Chadwick's benchmarks: on presence bits on Mamba, and by polling on its
   comparison system. A lock or a barrier begins as zeros. */
#pragma once

#include "../benchmark.h"

#ifdef __mamba__
#include "with_presence.h"
#else
#include "with_polling.h"
#endif

static inline void* zeros_on(long node, size_t size) {
  return memset(allocated(tnt_node_alloc((int)node, size)), 0, size);
}

/* `size` is a power of two. */
static inline fifo_t* fifo_on(long node, uint64_t size) {
  fifo_t* fifo = zeros_on(node, sizeof *fifo + (size * sizeof(uint64_t)));
  fifo_init(fifo, (uint64_t*)(fifo + 1), size);
  return fifo;
}
