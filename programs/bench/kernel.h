/* A benchmark kernel calls no library, so that one object file runs here and under QEMU. */
#pragma once

#include <stdint.h>

/* Does thread `id`'s work, and returns a checksum that does not depend on other threads. */
uint64_t kernel(int id, long rounds);

static inline uint64_t next_random(uint64_t* state) {
  *state ^= *state << 13;
  *state ^= *state >> 7;
  *state ^= *state << 17;
  return *state;
}

static inline uint64_t first_random(int id) {
  return UINT64_C(0x9e3779b97f4a7c15) * (uint64_t)(id + 1);
}
