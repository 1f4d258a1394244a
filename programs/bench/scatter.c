/* Loads and stores at random in global SRAM: every access crosses the crossbar. */
#include <tnt.h>

#include "kernel.h"

enum { WORDS = 1 << 16 };

TNT_SRAM static volatile uint64_t source[WORDS];
TNT_SRAM static volatile uint64_t destination[WORDS];

uint64_t kernel(int id, long rounds) {
  uint64_t random = first_random(id);
  uint64_t checksum = 0;
  for (long round = 0; round < rounds; round++) {
    checksum += source[next_random(&random) % WORDS] + random;
    destination[next_random(&random) % WORDS] = checksum;
  }
  return checksum;
}
