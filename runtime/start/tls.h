/* Each thread's copy of the thread-local variables. */
#pragma once

#include <stdint.h>
#include <string.h>

/* The linker script fills this in. */
extern const struct tls_layout {
  const char* image;
  size_t image_size;
  size_t size;
  size_t alignment;
} __tls_layout;

/* The MIPS ABI points this far past the start, to make use of negative offsets. */
enum { TLS_BIAS = 0x7000 };

static inline size_t tls_room(void) {
  return __tls_layout.size + __tls_layout.alignment;
}

/* Returns the thread pointer for a copy made in `room`. */
static inline uintptr_t tls_create(char* room) {
  const struct tls_layout layout = __tls_layout;
  char* copy = room + (-(uintptr_t)room & (layout.alignment - 1));
  if (layout.size > 0) {
    memcpy(copy, layout.image, layout.image_size);
    memset(copy + layout.image_size, 0, layout.size - layout.image_size);
  }
  return (uintptr_t)copy + TLS_BIAS;
}
