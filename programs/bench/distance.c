/* Edit distance between random strings: byte loads and stores in a regular loop. */
#include "kernel.h"

enum { LENGTH = 100 };

static int least(int a, int b) {
  return a < b ? a : b;
}

uint64_t kernel(int id, long rounds) {
  uint8_t from[LENGTH];
  uint8_t to[LENGTH];
  int row[LENGTH + 1];
  uint64_t random = first_random(id);
  uint64_t checksum = 0;
  for (long round = 0; round < rounds; round++) {
    for (int i = 0; i < LENGTH; i++) {
      from[i] = next_random(&random) % 4;
      to[i] = next_random(&random) % 4;
      row[i + 1] = i + 1;
    }
    for (int i = 0; i < LENGTH; i++) {
      int diagonal = i;
      row[0] = i + 1;
      for (int j = 0; j < LENGTH; j++) {
        const int replaced = diagonal + (from[i] != to[j]);
        diagonal = row[j + 1];
        row[j + 1] = least(replaced, least(diagonal, row[j]) + 1);
      }
    }
    checksum = (checksum * 3) + (uint64_t)row[LENGTH];
  }
  return checksum;
}
