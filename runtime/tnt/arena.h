/* A first-fit allocator for one range of memory. The caller does the locking. */
#pragma once

#include <stddef.h>

struct arena {
  char* begin;
  char* end;
  struct arena_block* free; /* in address order */
};

void __arena_init(struct arena* arena, void* memory, size_t size);
void* __arena_alloc(struct arena* arena, size_t size);
void __arena_free(struct arena* arena, void* memory);
