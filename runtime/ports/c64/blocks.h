/* What memcpy and memset share. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { WORD = 8, BLOCK = 64 };

typedef uint64_t __attribute__((may_alias)) word_t;
typedef uint64_t __attribute__((may_alias, aligned(1))) loose_word_t;

#define BLOCK_REGISTERS "$8", "$9", "$10", "$11", "$12", "$13", "$14", "$15"

static inline int is_aligned(const void* address, uintptr_t size) {
  return ((uintptr_t)address & (size - 1)) == 0;
}
