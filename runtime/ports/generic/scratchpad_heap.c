/* A part of each stack, for its own thread. On Cyclops-64 that part lies in the scratchpad. */
#include "ports/generic/slot.h"
#include "tnt/arena.h"

static _Thread_local struct arena heap;

void __open_scratchpad_heap(void* memory, size_t size) {
  __arena_init(&heap, memory, size);
}

void* tnt_scratchpad_alloc(size_t size) {
  return __arena_alloc(&heap, size);
}

void tnt_scratchpad_free(void* block) {
  __arena_free(&heap, block);
}
