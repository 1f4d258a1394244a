/* Adler's checksum and a table-driven hash over a small buffer: multiplications and look-ups. */
#include "kernel.h"

enum { BYTES = 256, TABLE = 32 };

uint64_t kernel(int id, long rounds) {
  uint8_t buffer[BYTES];
  uint64_t table[TABLE];
  uint64_t random = first_random(id);
  uint64_t hash = 0;
  for (int i = 0; i < BYTES; i++) {
    buffer[i] = (uint8_t)next_random(&random);
    table[i % TABLE] = random;
  }
  for (long round = 0; round < rounds; round++) {
    uint32_t low = 1;
    uint32_t high = 0;
    for (int i = 0; i < BYTES; i++) {
      low += buffer[i];
      high += low;
      hash = (hash * 31) ^ table[(hash >> 20 ^ buffer[i]) % TABLE];
    }
    buffer[round % BYTES] = (uint8_t)(hash + high);
  }
  return hash;
}
