/* Follows a chain through global SRAM, and leaves a mark at each stop: every load is awaited. */
#include <tnt.h>

#include "kernel.h"

enum { WORDS = 1 << 16 };

TNT_SRAM static volatile uint64_t detours[WORDS];
TNT_SRAM static volatile uint8_t marks[WORDS];

uint64_t kernel(int id, long rounds) {
  uint64_t place = first_random(id);
  for (long round = 0; round < rounds; round++) {
    place = (place * UINT64_C(6364136223846793005)) + 1 + detours[place >> 48];
    marks[(place >> 32) % WORDS] = 1;
  }
  return place;
}
