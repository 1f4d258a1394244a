/* Counts placements of queens by recursion: calls, returns and short loops. */
#include "kernel.h"

enum { SIZE = 9, ALL = (1 << SIZE) - 1 };

static uint64_t place(uint64_t columns, uint64_t left, uint64_t right) {
  if (columns == ALL) {
    return 1;
  }
  uint64_t solutions = 0;
  for (uint64_t open = ALL & ~(columns | left | right); open != 0; open &= open - 1) {
    const uint64_t queen = open & -open;
    solutions += place(columns | queen, (left | queen) << 1, (right | queen) >> 1);
  }
  return solutions;
}

uint64_t kernel(int id, long rounds) {
  uint64_t checksum = 0;
  for (long round = 0; round < rounds; round++) {
    const uint64_t queen = UINT64_C(1) << ((id + round) % SIZE);
    checksum = (checksum * 3) + place(queen, queen << 1, queen >> 1);
  }
  return checksum;
}
