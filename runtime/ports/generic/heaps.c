/* There is one memory, so every shared heap is malloc's. */
#include <stdlib.h>

#include "port.h"

void* tnt_sram_alloc(size_t size) {
  return malloc(size);
}

void tnt_sram_free(void* block) {
  free(block);
}

void* tnt_node_alloc(int node, size_t size) {
  return node == 0 ? malloc(size) : NULL;
}

void tnt_node_free(void* block) {
  free(block);
}

void* __port_alloc_shared(size_t size) {
  return malloc(size);
}

void __port_free_shared(void* block) {
  free(block);
}
