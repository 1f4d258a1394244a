/* master, single, copyprivate and reductions. */
#include "openmp/state.h"

typedef void combine_t(void* into, void* from);

int32_t __kmpc_master(CALLER) {
  return this_member()->rank == 0;
}

int32_t __kmpc_masked(CALLER, int32_t rank) {
  return this_member()->rank == rank;
}

int32_t __kmpc_single(CALLER) {
  struct member* member = this_member();
  const long passed = member->singles++;
  return member->team == NULL ||
         port_compare_and_swap(&member->team->singles, passed, passed + 1) == passed;
}

void __kmpc_copyprivate(CALLER, size_t size, void* data, combine_t* copy, int32_t is_source) {
  (void)size;
  struct member* member = this_member();
  if (member->team == NULL) {
    return;
  }
  if (is_source) {
    member->team->copied = data;
  }
  __omp_barrier(member);
  if (!is_source) {
    copy(data, member->team->copied);
  }
  __omp_barrier(member);
}

/* Combines the threads' values along a binary tree, and so always in the same order. Returns 1 in
   the thread that is left with the result. */
int32_t __kmpc_reduce_nowait(CALLER, int32_t count, size_t size, void* data, combine_t* combine,
                             void* lock) {
  (void)count;
  (void)size;
  (void)lock;
  const struct member* member = this_member();
  for (int step = 1; step < member->size; step *= 2) {
    if (member->rank & step) {
      mailbox_send(&__omp_self.offer, (long)data);
      mailbox_receive(&__omp_self.offer_taken, "the reduction");
      return 0;
    }
    if (member->rank + step < member->size) {
      struct worker* partner = member->team->workers[member->rank + step];
      combine(data, (void*)mailbox_receive(&partner->offer, "the reduction"));
      mailbox_send(&partner->offer_taken, 0);
    }
  }
  return 1;
}

/* clang adds the barrier itself. */
int32_t __kmpc_reduce(CALLER, int32_t count, size_t size, void* data, combine_t* combine,
                      void* lock) __attribute__((alias("__kmpc_reduce_nowait")));

/* Nothing is left to do at the end of these. */
void __kmpc_end_master(CALLER) {}
void __kmpc_end_masked(CALLER) {}
void __kmpc_end_single(CALLER) {}
void __kmpc_end_reduce(CALLER, void* lock __attribute__((unused))) {}
void __kmpc_end_reduce_nowait(CALLER, void* lock __attribute__((unused))) {}
