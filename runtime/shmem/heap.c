/* All PEs make the same calls, so their allocators give the same offsets. */
#include <string.h>

#include "libc/fail.h"
#include "shmem/state.h"

enum { LEAST_ALIGNMENT = 16, PART_ALIGNMENT = 64 };

/* It lies just before what the caller gets. */
struct label {
  void* block;
  size_t size;
};

static struct label* label_of(void* memory) {
  return (struct label*)memory - 1;
}

static void* allocate(size_t alignment, size_t size) {
  struct pe_state* pe = this_pe();
  if (pe->arena.begin == NULL) {
    __fail("SHMEM: shmem_init has not been called");
  }
  alignment = alignment > LEAST_ALIGNMENT ? alignment : LEAST_ALIGNMENT;
  const size_t most = __shmem_chip.part_bytes;
  const bool alignable = __shmem_chip.pes == 1 || alignment <= PART_ALIGNMENT;
  if (size == 0 || size > most || alignment > most || !alignable) {
    return NULL;
  }
  char* block = __arena_alloc(&pe->arena, alignment + size);
  if (block == NULL) {
    return NULL;
  }
  char* memory = block + alignment - ((uintptr_t)block % alignment);
  *label_of(memory) = (struct label){block, size};
  return memory;
}

static void release(void* memory) {
  if (memory != NULL) {
    __arena_free(&this_pe()->arena, label_of(memory)->block);
  }
}

void* shmem_align(size_t alignment, size_t size) {
  void* memory = allocate(alignment, size);
  shmem_barrier_all();
  return memory;
}

void* shmem_malloc(size_t size) {
  return shmem_align(LEAST_ALIGNMENT, size);
}

void* shmem_calloc(size_t count, size_t size) {
  size_t bytes = 0;
  void* memory = __builtin_mul_overflow(count, size, &bytes) ? NULL : allocate(0, bytes);
  if (memory != NULL) {
    memset(memory, 0, bytes);
  }
  shmem_barrier_all();
  return memory;
}

void* shmem_realloc(void* block, size_t size) {
  shmem_barrier_all();
  void* moved = allocate(0, size);
  if (moved != NULL && block != NULL) {
    memcpy(moved, block, size < label_of(block)->size ? size : label_of(block)->size);
  }
  if (moved != NULL || size == 0) {
    release(block);
  }
  shmem_barrier_all();
  return moved;
}

void shmem_free(void* block) {
  shmem_barrier_all();
  release(block);
}
