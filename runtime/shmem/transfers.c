#include "port.h"
#include "shmem/state.h"

void shmem_putmem_nbi(void* to, const void* from, size_t size, int pe) {
  const struct remote remote = __shmem_locate(to, pe);
  cnet_write(remote.chip, remote.address, from, size);
}

void shmem_getmem_nbi(void* to, const void* from, size_t size, int pe) {
  const struct remote remote = __shmem_locate(from, pe);
  cnet_read(remote.chip, to, remote.address, size);
}

void shmem_putmem(void* to, const void* from, size_t size, int pe) {
  shmem_putmem_nbi(to, from, size, pe);
  cnet_wait_sent();
}

void shmem_getmem(void* to, const void* from, size_t size, int pe) {
  shmem_getmem_nbi(to, from, size, pe);
  cnet_wait_done();
}

static void each_element(void (*copy)(void*, const void*, size_t, int), char* to, const char* from,
                         __shmem_strides_t strides, int pe) {
  const ptrdiff_t size = (ptrdiff_t)strides.size;
  if (strides.to_stride == 1 && strides.from_stride == 1) {
    copy(to, from, strides.size * strides.count, pe);
    return;
  }
  for (ptrdiff_t index = 0; index < (ptrdiff_t)strides.count; index++) {
    copy(to + (index * strides.to_stride * size), from + (index * strides.from_stride * size),
         strides.size, pe);
  }
}

void __shmem_iput(void* to, const void* from, __shmem_strides_t strides, int pe) {
  each_element(shmem_putmem_nbi, to, from, strides, pe);
  cnet_wait_sent();
}

void __shmem_iget(void* to, const void* from, __shmem_strides_t strides, int pe) {
  each_element(shmem_getmem_nbi, to, from, strides, pe);
  cnet_wait_done();
}

void __shmem_atomic(volatile void* word, cnet_atomic_t operation, void* old, int pe) {
  const struct remote remote = __shmem_locate(word, pe);
  cnet_atomic(remote.chip, remote.address, operation, old);
  if (old != NULL) {
    cnet_wait_done();
  }
}

/* The switch keeps the order by itself. This is for stores through shmem_ptr. */
void shmem_fence(void) {
  port_release();
}

void shmem_quiet(void) {
  port_release();
  cnet_wait_done();
  for (int unit = __shmem_chip.has_many_senders ? tnt_hardware_threads() : 0; unit-- > 0;) {
    const uintptr_t registers = C64_SWITCH_BASE + ((uintptr_t)unit * C64_SWITCH_STRIDE);
    while (*(volatile uint64_t*)(registers + C64_SWITCH_PENDING) != 0) {
      c64_sleep_for(POLL_CYCLES);
    }
  }
}
