/* What Mamba and its comparison system share. <hecaton/abi.h> numbers the special registers. */
#pragma once

#include <hecaton/abi.h>
#include <stdbool.h>
#include <stdint.h>

#define MESH_INLINE static __inline__ __attribute__((always_inline))

/* `number` must be a constant. */
#define mesh_read_special(number)                                                 \
  __extension__({                                                                 \
    uint64_t mesh_value;                                                          \
    __asm__ volatile("mfspr %0, %1" : "=r"(mesh_value) : "i"(number) : "memory"); \
    mesh_value;                                                                   \
  })

#define mesh_write_special(number, value) \
  __asm__ volatile("mtspr %0, %1" : : "r"((uint64_t)(value)), "i"(number) : "memory")

/* Waits until the thread's loads are back and its stores have been performed. Without it, only
   accesses to one node stay in order. */
MESH_INLINE void mesh_fence(void) {
  __asm__ volatile("sync" : : : "memory");
}

MESH_INLINE uintptr_t mesh_base(int node) {
  return ((uintptr_t)node + 1) << MESH_NODE_BITS;
}

/* The node that owns `address`. */
MESH_INLINE int mesh_home(const volatile void* address) {
  return (int)((uintptr_t)address >> MESH_NODE_BITS) - 1;
}

/* The profiling unit of the caller's core. Read a counter with mesh_read_special(MESH_STEPS). */

MESH_INLINE void mesh_profile_reset(void) {
  mesh_write_special(MESH_PROFILE, MESH_PROFILE_RESET);
}

MESH_INLINE void mesh_profile_pause(void) {
  mesh_write_special(MESH_PROFILE, MESH_PROFILE_PAUSE);
}

MESH_INLINE void mesh_profile_run(void) {
  mesh_write_special(MESH_PROFILE, MESH_PROFILE_RUN);
}

/* MESH_REGION_STEPS + region then counts the passes from `begin` up to `end`. */
#define mesh_profile_region(region, begin, end)                       \
  __extension__({                                                     \
    mesh_write_special(MESH_REGION_BOUNDS + (2 * (region)), begin);   \
    mesh_write_special(MESH_REGION_BOUNDS + (2 * (region)) + 1, end); \
  })
