/* The part of port.h that both meshes share. runtime/c64/port.h says what each name is for. */
#pragma once

#include <mesh.h>
#include <tnt.h>

MESH_INLINE void port_release(void) {
  mesh_fence();
}

MESH_INLINE void port_order(void) {
  mesh_fence();
}

MESH_INLINE void port_acquire(void) {
  __asm__ volatile("" : : : "memory");
}

/* A turn of this loop is three instructions, which take a lone thread 15 cycles. */
MESH_INLINE void port_delay(long cycles) {
  for (long left = cycles; left > 0; left -= 15) {
    port_acquire();
  }
}

void* __port_alloc_shared(size_t size);
void __port_free_shared(void* block);

#define PORT_LINE 32
#define PORT_LEAST_STACK 4096

struct tnt_thread* __port_claim_thread(size_t stack_size, int node);
void __port_start_thread(struct tnt_thread* thread);
void __port_release_thread(struct tnt_thread* thread);
_Noreturn void port_stop_thread(void) __asm__("__port_stop_thread");

MESH_INLINE uint64_t port_clock_hz(void) {
  return mesh_read_special(MESH_CLOCK_HZ);
}

MESH_INLINE size_t port_stack_size(void) {
  return (size_t)32 << 10;
}
