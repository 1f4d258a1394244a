/* Each PE fetches what it needs, between two meetings of the set. */
#include <string.h>

#include "shmem/state.h"

void __shmem_spread(void* to, const void* from, size_t size, int root, __shmem_set_t set) {
  const int distance = (rank_in(set) - root + set.size) % set.size;
  for (int reached = 1; reached < set.size; reached *= 2) {
    __shmem_meet(set);
    if (distance >= reached && distance < 2 * reached) {
      const int giver = (distance - reached + root) % set.size;
      shmem_getmem(to, giver == root ? from : to, size, member_of(set, giver));
    }
  }
  __shmem_meet(set);
}

void __shmem_broadcast(void* to, const void* from, size_t size, int root, __shmem_set_t set) {
  __shmem_require_own(to);
  __shmem_spread(to, from, size, root, set);
}

void __shmem_collect(void* to, const void* from, size_t size, __shmem_set_t set) {
  __shmem_require_own(to);
  size_t* contribution = &this_pe()->contribution;
  *contribution = size;
  __shmem_meet(set);
  char* next = to;
  for (int rank = 0; rank < set.size; rank++) {
    const size_t theirs = shmem_size_g(contribution, member_of(set, rank));
    shmem_getmem_nbi(next, from, theirs, member_of(set, rank));
    next += theirs;
  }
  cnet_wait_done();
  __shmem_meet(set);
}

/* Each begins with itself, so that they do not all ask the same PE at once. */
void __shmem_fcollect(void* to, const void* from, size_t size, __shmem_set_t set) {
  __shmem_require_own(to);
  __shmem_meet(set);
  const int own = rank_in(set);
  for (int step = 0; step < set.size; step++) {
    const int rank = (own + step) % set.size;
    shmem_getmem_nbi((char*)to + ((size_t)rank * size), from, size, member_of(set, rank));
  }
  cnet_wait_done();
  __shmem_meet(set);
}

void __shmem_alltoalls(void* to, const void* from, __shmem_strides_t strides, __shmem_set_t set) {
  __shmem_require_own(to);
  __shmem_meet(set);
  const int own = rank_in(set);
  const ptrdiff_t block = (ptrdiff_t)(strides.size * strides.count);
  for (int step = 0; step < set.size; step++) {
    const int rank = (own + step) % set.size;
    __shmem_iput((char*)to + (own * block * strides.to_stride),
                 (const char*)from + (rank * block * strides.from_stride), strides,
                 member_of(set, rank));
  }
  cnet_wait_done();
  __shmem_meet(set);
}

void __shmem_reduce(void* to, const void* from, size_t size, int count, __shmem_combine_t* combine,
                    __shmem_set_t set) {
  __shmem_require_own(to);
  _Alignas(16) char piece[C64_SWITCH_MOST_BYTES];
  const size_t bytes = size * (size_t)count;
  const int rank = rank_in(set);
  memmove(to, from, bytes);
  for (int step = 1; step < set.size; step *= 2) {
    __shmem_meet(set);
    const bool gathers = rank % (2 * step) == 0 && rank + step < set.size;
    for (size_t done = 0; gathers && done < bytes; done += sizeof piece) {
      const size_t length = bytes - done < sizeof piece ? bytes - done : sizeof piece;
      shmem_getmem(piece, (char*)to + done, length, member_of(set, rank + step));
      combine((char*)to + done, piece, length / size);
    }
  }
  __shmem_spread(to, to, bytes, 0, set);
}
