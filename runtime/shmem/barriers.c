/* Dissemination barriers. Among all PEs, a chip's own meet on its signal bus. */
#include "libc/fail.h"
#include "shmem/state.h"
#include "tnt/waiting.h"

/* Each round has a word of `sync`, which counts signals and is 0 again afterwards. */
static void disseminate(int first, int stride, int size, long* sync) {
  const int rank = (shmem_my_pe() - first) / stride;
  for (int distance = 1; distance < size; distance *= 2, sync++) {
    shmem_long_atomic_inc(sync, first + ((rank + distance) % size * stride));
    cnet_watch(sync);
    note_wait("the other PEs", NULL, NULL);
    while (*(volatile long*)sync == SHMEM_SYNC_VALUE) {
      c64_sleep();
    }
    cnet_watch(NULL);
    c64_add64(sync, -1);
  }
}

void shmem_sync_all(void) {
  const int pes = __shmem_chip.pes;
  if (pes > 1) {
    tnt_barrier_wait(&__shmem_chip.barrier);
  }
  if (rank_on_chip() == 0) {
    disseminate(0, pes, cnet_chips(), this_pe()->sync);
  }
  if (pes > 1 && cnet_chips() > 1) {
    tnt_barrier_wait(&__shmem_chip.barrier);
  }
}

void shmem_barrier_all(void) {
  shmem_quiet();
  shmem_sync_all();
}

void __shmem_meet(__shmem_set_t set) {
  const int rank = rank_in(set);
  if (rank < 0 || rank >= set.size || member_of(set, rank) != shmem_my_pe()) {
    __fail("SHMEM: a PE has called a collective of a set that it is not in");
  }
  if (set.size == shmem_n_pes()) {
    shmem_sync_all();
  } else {
    __shmem_require_own(set.sync);
    disseminate(set.first, 1 << set.log_stride, set.size, set.sync);
  }
}

void shmem_sync(int first, int log_stride, int size, long* sync) {
  __shmem_meet((__shmem_set_t){first, log_stride, size, sync});
}

void shmem_barrier(int first, int log_stride, int size, long* sync) {
  shmem_quiet();
  shmem_sync(first, log_stride, size, sync);
}
