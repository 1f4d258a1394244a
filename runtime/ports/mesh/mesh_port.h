/* The part of port.h that both meshes share. */
#pragma once

#include <mesh.h>

PORT_INLINE void port_release(void) {
  mesh_fence();
}

PORT_INLINE void port_order(void) {
  mesh_fence();
}

PORT_INLINE void port_acquire(void) {
  __asm__ volatile("" : : : "memory");
}

/* A turn of this loop is three instructions, which take a lone thread 15 cycles. */
PORT_INLINE void port_delay(long cycles) {
  for (long left = cycles; left > 0; left -= 15) {
    port_acquire();
  }
}

#define PORT_LINE 32
#define PORT_LEAST_STACK 4096

_Noreturn void __mesh_stop_thread(void);

PORT_INLINE _Noreturn void port_stop_thread(void) {
  __mesh_stop_thread();
}

PORT_INLINE uint64_t port_clock_hz(void) {
  return mesh_read_special(MESH_CLOCK_HZ);
}

PORT_INLINE size_t port_stack_size(void) {
  return (size_t)32 << 10;
}
