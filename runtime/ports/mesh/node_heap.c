#include "ports/mesh/node_heap.h"

#include <stdlib.h>

#include "tnt/arena.h"

/* At the base of each node. Node 0's memory is malloc's, so there the arena is not used. */
struct node_heap {
  tnt_mutex_t mutex;
  struct place* released;
  struct arena arena;
};

_Static_assert(sizeof(struct node_heap) <= NODE_SCHEDULER, "the scheduler's books come next");

/* Heads a block from tnt_scratchpad_alloc, which ends with its thread. */
struct own_block {
  struct own_block* next;
  struct own_block** link;
};

static struct node_heap* heap_of(int node) {
  return (struct node_heap*)(mesh_base(node) + NODE_HEAP);
}

static void free_in(struct node_heap* heap, void* block) {
  if (heap == heap_of(0)) {
    free(block);
  } else {
    __arena_free(&heap->arena, block);
  }
}

static void free_the_gone(struct node_heap* heap) {
  for (struct place** link = &heap->released; *link != NULL;) {
    struct place* place = *link;
    if (!place->gone) {
      link = &place->next_released;
      continue;
    }
    *link = place->next_released;
    for (struct own_block *block = place->own_blocks, *next = NULL; block != NULL; block = next) {
      next = block->next;
      free_in(heap, block);
    }
    free_in(heap, place->block);
  }
}

void __mesh_release_place(struct place* place) {
  struct node_heap* heap = heap_of(mesh_home(place));
  tnt_mutex_lock(&heap->mutex);
  place->next_released = heap->released;
  heap->released = place;
  tnt_mutex_unlock(&heap->mutex);
}

void* tnt_node_alloc(int node, size_t size) {
  if (node < 0 || node >= tnt_nodes()) {
    return NULL;
  }
  struct node_heap* heap = heap_of(node);
  tnt_mutex_lock(&heap->mutex);
  free_the_gone(heap);
  if (node != 0 && heap->arena.begin == NULL) {
    __arena_init(&heap->arena, (void*)(mesh_base(node) + NODE_RESERVED),
                 mesh_read_special(MESH_MEMORY) - NODE_RESERVED);
  }
  void* block = node == 0 ? malloc(size) : __arena_alloc(&heap->arena, size);
  tnt_mutex_unlock(&heap->mutex);
  return block;
}

void tnt_node_free(void* block) {
  if (block != NULL) {
    struct node_heap* heap = heap_of(mesh_home(block));
    tnt_mutex_lock(&heap->mutex);
    free_in(heap, block);
    tnt_mutex_unlock(&heap->mutex);
  }
}

void* tnt_sram_alloc(size_t size) {
  return malloc(size);
}

void tnt_sram_free(void* block) {
  free(block);
}

void* __port_alloc_shared(size_t size) {
  return tnt_node_alloc(tnt_node(), size);
}

void __port_free_shared(void* block) {
  tnt_node_free(block);
}

void* tnt_scratchpad_alloc(size_t size) {
  struct own_block** first = &this_place()->own_blocks;
  struct own_block* block =
      size < SIZE_MAX / 2 ? tnt_node_alloc(tnt_node(), sizeof *block + size) : NULL;
  if (block == NULL) {
    return NULL;
  }
  *block = (struct own_block){*first, first};
  if (block->next != NULL) {
    block->next->link = &block->next;
  }
  *first = block;
  return block + 1;
}

void tnt_scratchpad_free(void* memory) {
  if (memory != NULL) {
    struct own_block* block = (struct own_block*)memory - 1;
    *block->link = block->next;
    if (block->next != NULL) {
      block->next->link = block->link;
    }
    tnt_node_free(block);
  }
}
