/* Runs with a PE on each chip, or with PES_EACH of them. */
#include <shmem.h>
#include <tnt.h>

#include "tests/support/case.h"

#ifdef PES_EACH
TNT_SPMD(PES_EACH);
#endif

static TNT_SCRATCHPAD int me;
static TNT_SCRATCHPAD int pes;
static TNT_SCRATCHPAD int right;
static TNT_SCRATCHPAD int left;

static long* begin(size_t words) {
  shmem_init();
  me = shmem_my_pe();
  pes = shmem_n_pes();
  right = (me + 1) % pes;
  left = (me + pes - 1) % pes;
  return shmem_calloc(words, sizeof(long));
}

CASE(transfers) {
  enum { BYTES = 40001 };
  unsigned char* theirs = (unsigned char*)begin(BYTES / 4);
  unsigned char* own = theirs + BYTES - 1;
  for (int index = 0; index < BYTES - 3; index++) {
    own[index] = (unsigned char)((index * 7) + me);
  }
  shmem_put(theirs + 3, own, BYTES - 5, right);
  shmem_barrier_all();
  for (int index = 0; index < BYTES - 5; index += 97) {
    CHECK(theirs[index + 3] == (unsigned char)((index * 7) + left));
  }
  CHECK(theirs[2] == 0 && theirs[BYTES - 2] == 0);
  short picked[6] = {0};
  shmem_short_iget(picked, (short*)own, 2, 100, 3, right);
  CHECK(picked[3] == 0 && (picked[4] & 0xff) == ((400 * 7) + right) % 256);
  CHECK(shmem_g(own + 1, left) == 7 + left);
  shmem_finalize();
}

CASE(atomics) {
  long* words = begin(4);
  const int last = pes - 1;
  long tickets = 0;
  for (int round = 0; round < 100; round++) {
    shmem_atomic_add(&words[0], me, last);
  }
  tickets = shmem_atomic_fetch_inc(&words[1], last);
  shmem_atomic_or(&words[2], 1L << tickets, last);
  int* half = (int*)&words[3];
  for (int seen = 0, old = -1; seen != old;) {
    old = seen;
    seen = shmem_atomic_compare_swap(half, old, old - 1, last);
  }
  shmem_barrier_all();
  CHECK(shmem_atomic_fetch(&words[0], last) == 50L * pes * last);
  CHECK(shmem_g(&words[2], last) == (1L << pes) - 1);
  CHECK(shmem_g(half, last) == -pes && shmem_g(half + 1, last) == 0);
  shmem_barrier_all();
  CHECK(shmem_atomic_swap((float*)half + 1, 1.5F, right) == 0);
  shmem_barrier_all();
  CHECK(((float*)half)[1] == 1.5F);
}

CASE(ordering) {
  enum { WORDS = 200 };
  static TNT_SCRATCHPAD long flag;
  long* data = begin(WORDS);
  long own[WORDS];
  for (long round = 1; round <= 3; round++) {
    for (int index = 0; index < WORDS; index++) {
      own[index] = round;
    }
    shmem_put_nbi(data, own, WORDS, right);
    shmem_fence();
    shmem_atomic_set(&flag, round, right);
    shmem_wait_until(&flag, SHMEM_CMP_GE, round);
    CHECK(data[WORDS - 1] == round);
    shmem_barrier_all();
  }
}

CASE(collectives) {
  long* sync = begin(SHMEM_SYNC_SIZE + 2000);
  long* from = sync + SHMEM_SYNC_SIZE;
  long* to = from + 1000;
  for (int index = 0; index < 100; index++) {
    from[index] = (me * 1000L) + index;
  }
  shmem_broadcast64(to, from, 2, pes - 1, 0, 0, pes, sync);
  CHECK(to[1] == (me == pes - 1 ? 0 : ((pes - 1) * 1000L) + 1));
  shmem_fcollect64(to, from, 2, 0, 0, pes, sync);
  CHECK(to[(2 * left) + 1] == (left * 1000L) + 1);
  shmem_collect64(to, from, (size_t)me + 1, 0, 0, pes, sync);
  CHECK(to[(right * (right + 1) / 2) + right] == right * 1001L);
  shmem_alltoall64(to, from, 2, 0, 0, pes, sync);
  CHECK(to[(2 * left) + 1] == (left * 1000L) + (2L * me) + 1);
  shmem_long_sum_to_all(to, from, 100, 0, 0, pes, NULL, sync);
  CHECK(to[99] == (500L * pes * (pes - 1)) + (99L * pes));
  if (me % 2 == 1) {
    shmem_long_max_to_all(from, from, 1, 1, 1, pes / 2, NULL, sync);
    CHECK(from[0] == ((pes / 2 * 2) - 1) * 1000L);
  }
  shmem_barrier_all();
  CHECK(sync[0] == SHMEM_SYNC_VALUE && sync[1] == SHMEM_SYNC_VALUE);
}

CASE(locks) {
  long* words = begin(2);
  for (int round = 0; round < 4; round++) {
    if (round % 2 == 0 || shmem_test_lock(&words[0]) != 0) {
      shmem_set_lock(&words[0]);
    }
    shmem_p(&words[1], shmem_g(&words[1], pes - 1) + 1, pes - 1);
    shmem_clear_lock(&words[0]);
  }
  shmem_barrier_all();
  CHECK(shmem_g(&words[1], pes - 1) == 4L * pes);
}

CASE(heap) {
  long* first = begin(10);
  first[9] = me;
  long* aligned = shmem_align(64, 8);
  first = shmem_realloc(first, 1 << 20);
  CHECK((uintptr_t)aligned % 64 == 0 && shmem_g(&first[9], right) == right);
  void* volatile too_much = malloc((size_t)600 << 20);
  CHECK(shmem_malloc((size_t)1 << 30) == NULL && too_much == NULL);
  CHECK(shmem_ptr(first, me) == first);
  shmem_free(first);
}

/* Prints the cycles of a round trip to each other chip. */
CASE(ping_pong) {
  long* ball = begin(1);
  for (long round = 1; round < 3L * pes - 2; round++) {
    const int partner = (int)((round + 2) / 3);
    const uint64_t start = tnt_cycles();
    if (me == 0) {
      shmem_atomic_set(ball, round, partner);
    }
    if (me == 0 || me == partner) {
      shmem_wait_until(ball, SHMEM_CMP_EQ, round);
    }
    if (me == partner) {
      shmem_atomic_set(ball, round, 0);
    }
    if (me == 0 && round % 3 == 0) {
      printf("%ld\n", (long)(tnt_cycles() - start));
    }
  }
  shmem_finalize();
}

/* Each of the first parameter(0) chips sends a megabyte to the last, and prints the cycles. */
CASE(stream) {
  TNT_SRAM static char block[1 << 20];
  begin(1);
  if (me < parameter(0)) {
    const uint64_t start = tnt_cycles();
    shmem_putmem_nbi(block, block, sizeof block, pes - 1);
    shmem_quiet();
    printf("%ld\n", (long)(tnt_cycles() - start));
  }
  shmem_finalize();
}
