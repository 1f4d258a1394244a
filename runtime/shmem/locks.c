/* An MCS lock in the two halves of a long. PEs are written as their number plus one. */
#include "shmem/state.h"

enum { HOME = 0, IN_USE = 1, GRANTED = 2, NEXT_SHIFT = 2 };

struct halves {
  /* Only the home PE's counts. */
  unsigned tail;
  /* Whether one of the PE's threads has or wants the lock; GRANTED; and the next in line. */
  unsigned link;
};

static struct halves* halves_of(volatile long* lock) {
  __shmem_require_own(lock);
  return (struct halves*)lock;
}

static unsigned own_name(void) {
  return (unsigned)shmem_my_pe() + 1;
}

static bool claim_link(struct halves* halves) {
  return !(c64_fetch_or32(&halves->link, IN_USE) & IN_USE);
}

void shmem_set_lock(volatile long* lock) {
  struct halves* halves = halves_of(lock);
  while (!claim_link(halves)) {
    c64_sleep_for(POLL_CYCLES);
  }
  const unsigned before = shmem_uint_atomic_swap(&halves->tail, own_name(), HOME);
  if (before != 0) {
    shmem_uint_atomic_or(&halves->link, own_name() << NEXT_SHIFT, (int)before - 1);
    cnet_watch(lock);
    tnt_note_wait("the lock", lock);
    while (!(*(volatile unsigned*)&halves->link & GRANTED)) {
      c64_sleep();
    }
    cnet_watch(NULL);
  }
}

int shmem_test_lock(volatile long* lock) {
  struct halves* halves = halves_of(lock);
  if (!claim_link(halves)) {
    return true;
  }
  const bool is_held = shmem_uint_atomic_compare_swap(&halves->tail, 0, own_name(), HOME) != 0;
  if (is_held) {
    halves->link = 0;
  }
  return is_held;
}

void shmem_clear_lock(volatile long* lock) {
  struct halves* halves = halves_of(lock);
  volatile unsigned* link = &halves->link;
  shmem_quiet();
  if (*link >> NEXT_SHIFT != 0 ||
      shmem_uint_atomic_compare_swap(&halves->tail, own_name(), 0, HOME) != own_name()) {
    shmem_uint_wait_until(link, SHMEM_CMP_GE, 1U << NEXT_SHIFT);
    shmem_uint_atomic_or(&halves->link, GRANTED, (int)(*link >> NEXT_SHIFT) - 1);
  }
  *link = 0;
}
