/* One stm moves eight words for the price of one DRAM request. */
#include <string.h>

#include "blocks.h"

/* Returns the end of the last whole block. There must be one. */
static inline char* fill_blocks(char* to, const char* end, uint64_t word) {
  __asm__ volatile(
      ".irp n, 8, 9, 10, 11, 12, 13, 14, 15\n"
      "move $\\n, %1\n"
      ".endr\n"
      "1: stm $8, 8, (%0)\n"
      "daddiu %0, %0, %3\n"
      "bne %0, %2, 1b"
      : "+&r"(to)
      : "r"(word), "r"(to + ((size_t)(end - to) / BLOCK * BLOCK)), "i"(BLOCK)
      : BLOCK_REGISTERS, "memory");
  return to;
}

__attribute__((no_builtin)) void* memset(void* destination, int value, size_t size) {
  char* to = destination;
  const char* end = to + size;
  const uint64_t word = (unsigned char)value * UINT64_C(0x0101010101010101);
  while (to != end && !is_aligned(to, WORD)) {
    *to++ = (char)value;
  }
  while (end - to >= WORD) {
    if (is_aligned(to, BLOCK) && end - to >= BLOCK) {
      to = fill_blocks(to, end, word);
    } else {
      *(word_t*)to = word;
      to += WORD;
    }
  }
  while (to != end) {
    *to++ = (char)value;
  }
  return destination;
}
