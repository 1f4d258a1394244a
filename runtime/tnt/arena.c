#include "tnt/arena.h"

#include <stdint.h>

#include "libc/fail.h"

/* Heads every block. One that is in use points at itself. */
struct arena_block {
  size_t units; /* of this header's size, itself included */
  struct arena_block* next;
};

typedef struct arena_block block_t;

void __arena_init(struct arena* arena, void* memory, size_t size) {
  const size_t padding = -(uintptr_t)memory % sizeof(block_t);
  *arena = (struct arena){memory, (char*)memory + size, NULL};
  if (size >= padding + sizeof(block_t)) {
    arena->free = (block_t*)(arena->begin + padding);
    *arena->free = (block_t){(size - padding) / sizeof(block_t), NULL};
  }
}

void* __arena_alloc(struct arena* arena, size_t size) {
  const size_t units = 1 + (size / sizeof(block_t)) + (size % sizeof(block_t) != 0 || size == 0);
  for (block_t** link = &arena->free; *link != NULL; link = &(*link)->next) {
    block_t* block = *link;
    if (block->units < units) {
      continue;
    }
    if (block->units == units) {
      *link = block->next;
    } else {
      block[units] = (block_t){block->units - units, block->next};
      *link = block + units;
    }
    *block = (block_t){units, block};
    return block + 1;
  }
  return NULL;
}

static void merge_with_next(block_t* block) {
  if (block + block->units == block->next) {
    *block = (block_t){block->units + block->next->units, block->next->next};
  }
}

void __arena_free(struct arena* arena, void* memory) {
  if (memory == NULL) {
    return;
  }
  block_t* block = (block_t*)memory - 1;
  if ((char*)block < arena->begin || (char*)memory >= arena->end || block->next != block) {
    __fail("a block was freed twice, or to a memory that it did not come from");
  }
  block_t* before = NULL;
  block_t** link = &arena->free;
  while (*link != NULL && *link < block) {
    before = *link;
    link = &before->next;
  }
  block->next = *link;
  *link = block;
  merge_with_next(block);
  if (before != NULL) {
    merge_with_next(before);
  }
}
