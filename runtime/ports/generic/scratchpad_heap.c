/* Half of each scratchpad, for its own thread. */
#include "unit.h"

static _Thread_local struct arena heap;

void __c64_open_scratchpad_heap(void* memory, size_t size) {
  __arena_init(&heap, memory, size);
}

void* tnt_scratchpad_alloc(size_t size) {
  return __arena_alloc(&heap, size);
}

void tnt_scratchpad_free(void* block) {
  __arena_free(&heap, block);
}
