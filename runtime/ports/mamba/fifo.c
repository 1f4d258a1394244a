/* Chadwick, section 5.1.4. A slot is present while it holds a value, so the consumer just loads. */
#include <mamba.h>

#include "libc/fail.h"

void mamba_fifo_init(mamba_fifo_t* fifo, uint64_t* slots, uint64_t size) {
  if (size == 0 || (size & (size - 1)) != 0) {
    __fail("mamba_fifo_init: the size must be a power of two");
  }
  *fifo = (mamba_fifo_t){.slots = slots, .size = size};
  for (uint64_t index = 0; index < size; index++) {
    mamba_tac(&slots[index]);
  }
  mesh_fence();
}

void mamba_fifo_destroy(mamba_fifo_t* fifo) {
  for (uint64_t index = 0; index < fifo->size; index++) {
    fifo->slots[index] = 0;
  }
  fifo->room = 0;
  mesh_fence();
}

/* `read` and `room` have one home, so each side's accesses to them stay in order. A late notice
   from an earlier take can end the wait, so there is a new test after each. */
void mamba_fifo_put_relaxed(mamba_fifo_t* fifo, uint64_t value) {
  const uint64_t written = fifo->written;
  const uint64_t size = fifo->size;
  while (written - fifo->read == size) {
    mamba_tac(&fifo->room);
    if (written - fifo->read == size) {
      mamba_wait(&fifo->room);
    }
  }
  fifo->slots[written & (size - 1)] = value;
  fifo->written = written + 1;
}

void mamba_fifo_put(mamba_fifo_t* fifo, uint64_t value) {
  mesh_fence();
  mamba_fifo_put_relaxed(fifo, value);
}

uint64_t mamba_fifo_take(mamba_fifo_t* fifo) {
  const uint64_t read = fifo->read;
  volatile uint64_t* slot = &fifo->slots[read & (fifo->size - 1)];
  const uint64_t value = mamba_wait(slot);
  mamba_prepare(slot);
  fifo->read = read + 1;
  fifo->room = 0;
  return value;
}
