/* One ldm moves eight words for the price of one DRAM request. */
#include <string.h>

#include "blocks.h"

static inline void copy_block(char* to, const char* from) {
  __asm__ volatile(
      "ldm $8, 8, (%1)\n"
      "stm $8, 8, (%0)"
      :
      : "r"(to), "r"(from)
      : BLOCK_REGISTERS, "memory");
}

/* The second load is on its way while the unit waits for the first. */
static inline void copy_two_blocks(char* to, const char* from) {
  __asm__ volatile(
      "ldm $8, 8, (%1)\n"
      "ldm $16, 8, (%3)\n"
      "stm $8, 8, (%0)\n"
      "stm $16, 8, (%2)"
      :
      : "r"(to), "r"(from), "r"(to + BLOCK), "r"(from + BLOCK)
      : BLOCK_REGISTERS, "$16", "$17", "$18", "$19", "$20", "$21", "$22", "$23", "memory");
}

/* Apart, so that short copies do not pay to save its registers. Returns the bytes copied. */
__attribute__((noinline, no_builtin)) static size_t copy_long(char* to, const char* from,
                                                              size_t size) {
  size_t done = 0;
  for (; !is_aligned(to + done, BLOCK); done += WORD) {
    *(word_t*)(to + done) = *(const word_t*)(from + done);
  }
  for (; size - done >= 2UL * BLOCK; done += 2UL * BLOCK) {
    copy_two_blocks(to + done, from + done);
  }
  return done;
}

__attribute__((no_builtin)) void* memcpy(void* restrict destination, const void* restrict source,
                                         size_t size) {
  char* to = destination;
  const char* from = source;
  size_t done = 0;
  for (; done < size && !is_aligned(to + done, WORD); done++) {
    to[done] = from[done];
  }
  if (is_aligned(from + done, WORD)) {
    if (size - done >= 4UL * BLOCK) {
      done += copy_long(to + done, from + done, size - done);
    }
    for (; size - done >= BLOCK; done += BLOCK) {
      copy_block(to + done, from + done);
    }
    for (; size - done >= WORD; done += WORD) {
      *(word_t*)(to + done) = *(const word_t*)(from + done);
    }
  }
  for (; size - done >= WORD; done += WORD) {
    *(word_t*)(to + done) = *(const loose_word_t*)(from + done);
  }
  for (; done < size; done++) {
    to[done] = from[done];
  }
  return destination;
}
