/* CNET: reads and writes of other chips' memory, through the A-switch. The signatures are ours.

   Each call returns before it has taken effect. What one thread sends to one chip takes effect
   there in order, and a chip may name itself. */
#pragma once

#include <c64.h>

typedef struct {
  int x;
  int y;
  int z;
} cnet_mesh_t;

C64_INLINE cnet_mesh_t cnet_mesh(void) {
  const uint64_t sides = c64_read_special(C64_CHIP_MESH);
  return (cnet_mesh_t){(uint16_t)sides, (uint16_t)(sides >> 16), (uint16_t)(sides >> 32)};
}

C64_INLINE int cnet_chips(void) {
  const cnet_mesh_t mesh = cnet_mesh();
  return mesh.x * mesh.y * mesh.z;
}

/* The caller's chip. x counts fastest, then y. */
C64_INLINE int cnet_chip(void) {
  return (int)c64_read_special(C64_CHIP);
}

void cnet_write(int chip, volatile void* remote, const volatile void* local, size_t size);
void cnet_read(int chip, volatile void* local, const volatile void* remote, size_t size);

typedef struct {
  int command; /* from C64_SWITCH_SWAP to C64_SWITCH_COMPARE_AND_SWAP */
  int size;    /* 1, 2, 4 or 8 */
  uint64_t operand;
  uint64_t expected;
} cnet_atomic_t;

/* What the word held arrives at `old`, unless that is NULL. */
void cnet_atomic(int chip, volatile void* remote, cnet_atomic_t operation, volatile void* old);

/* Sleeps until the sources of the caller's writes can be changed again. */
void cnet_wait_sent(void);
/* Sleeps until all that the caller has begun has taken effect. */
void cnet_wait_done(void);

/* From now on the caller is woken from c64_sleep whenever the switch writes to the 8 bytes around
   `word`. NULL ends that. */
void cnet_watch(const volatile void* word);
