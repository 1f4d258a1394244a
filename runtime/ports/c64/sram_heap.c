/* The global SRAM that the program's own data leave free. */
#include <stdlib.h>

#include "port.h"
#include "tnt/arena.h"

extern char __sram_end[];

TNT_SRAM static struct {
  tnt_mutex_t mutex;
  bool open;
  struct arena arena;
} heap;

void* tnt_sram_alloc(size_t size) {
  tnt_mutex_lock(&heap.mutex);
  if (!heap.open) {
    const uintptr_t end = C64_SRAM_BASE + c64_read_special(C64_SRAM_LIMIT);
    __arena_init(&heap.arena, __sram_end, end - (uintptr_t)__sram_end);
    heap.open = true;
  }
  void* block = __arena_alloc(&heap.arena, size);
  tnt_mutex_unlock(&heap.mutex);
  return block;
}

void tnt_sram_free(void* block) {
  tnt_mutex_lock(&heap.mutex);
  __arena_free(&heap.arena, block);
  tnt_mutex_unlock(&heap.mutex);
}

void* tnt_node_alloc(int node, size_t size) {
  return node == 0 ? malloc(size) : NULL;
}

void tnt_node_free(void* block) {
  free(block);
}

void* __port_alloc_shared(size_t size) {
  void* block = tnt_sram_alloc(size);
  return block != NULL ? block : malloc(size);
}

void __port_free_shared(void* block) {
  if ((uintptr_t)block < C64_DRAM_BASE) {
    tnt_sram_free(block);
  } else {
    free(block);
  }
}
