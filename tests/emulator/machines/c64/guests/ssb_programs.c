#include <ssb.h>
#include <tnt.h>

#include "tests/support/case.h"

enum { UNITS = 160, EACH = 256, WORDS = UNITS * EACH };

TNT_SRAM static uint64_t in_sram[WORDS];
static uint64_t in_dram[WORDS];
static tnt_barrier_t barrier;
static long total;

static void fill_then_drain(int id, void* memory) {
  uint64_t* words = memory;
  for (long index = id; index < WORDS; index += UNITS) {
    CHECK(ssb_write1(&words[index], (uint64_t)index) == SSB_OK);
  }
  tnt_barrier_wait(&barrier);
  long sum = 0;
  for (long index = (long)id * EACH; index < (id + 1L) * EACH; index++) {
    sum += (long)ssb_read1_wait(&words[index]);
  }
  c64_add64(&total, sum);
}

CASE(many_live_entries) {
  tnt_barrier_init(&barrier, UNITS);
  tnt_parallel(UNITS, fill_then_drain, parameter(0) ? in_dram : in_sram);
  CHECK(total == (long)WORDS * (WORDS - 1) / 2);
}

/* Holds two words at once, taken in order of address. */
static void transfer(int id, void* memory) {
  uint64_t* words = memory;
  for (long round = 0; round < 8; round++) {
    uint64_t* from = &words[(id + round) % 16];
    uint64_t* to = &words[16 + ((id * round) % 16)];
    const uint64_t left = ssb_wlock_wait(from);
    *to = ssb_wlock_wait(to) + 1;
    *from = left - 1;
    ssb_unlock(to);
    ssb_unlock(from);
  }
}

CASE(write_locks) {
  uint64_t on_stack[32] = {0};
  uint64_t* memories[] = {in_sram, in_dram, on_stack};
  for (int memory = 0; memory < 3; memory++) {
    tnt_parallel((int)parameter(0), transfer, memories[memory]);
    uint64_t sums[2] = {0};
    for (int index = 0; index < 32; index++) {
      sums[index / 16] += memories[memory][index];
    }
    CHECK(sums[1] == 8 * (uint64_t)parameter(0) && sums[0] == -sums[1]);
  }
}

static void read_or_write(int id, void* unused) {
  (void)unused;
  for (int round = 0; round < 10; round++) {
    if (id % 4 == 0) {
      in_sram[0] = ssb_wlock_wait(&in_sram[0]) + 1;
      in_dram[0]++;
    } else {
      const uint64_t count = ssb_rlock_wait(&in_sram[0]);
      CHECK(count == in_dram[0]);
    }
    ssb_unlock(&in_sram[0]);
    tnt_sleep(2000);
  }
}

CASE(read_locks) {
  tnt_parallel(16, read_or_write, NULL);
  CHECK(in_sram[0] == 40);
}

/* Values go round a ring that ends at thread 0. */
static void relay(int id, void* unused) {
  (void)unused;
  const long threads = parameter(0);
  for (uint64_t round = 0; round < 10; round++) {
    const uint64_t value = id == 0 ? round : ssb_read2_wait(&in_sram[id]);
    ssb_write2_wait(&in_sram[(id + 1) % threads], value + 1);
    CHECK(id != 0 || ssb_read2_wait(&in_sram[0]) == round + (uint64_t)threads);
  }
}

CASE(sleeping_reader) {
  tnt_parallel((int)parameter(0), relay, NULL);
}

/* In turn each thread writes, early or late, and all others read. */
static void broadcast(int id, void* unused) {
  (void)unused;
  const long threads = parameter(0);
  for (long round = 0; round < 12; round++) {
    if (id == round % threads) {
      tnt_sleep(round % 3 * 20000);
      ssb_write_many_wait(&in_sram[round], 1000 + (uint64_t)round, threads - 1);
    } else {
      CHECK(ssb_read_many_wait(&in_sram[round]) == 1000 + (uint64_t)round);
    }
  }
}

CASE(many_readers) {
  tnt_parallel((int)parameter(0), broadcast, NULL);
  for (int round = 0; round < 12; round++) {
    CHECK(ssb_write1(&in_sram[round], 0) == SSB_OK);
  }
}

CASE(stray_unlock) {
  uint64_t value = 0;
  for (int index = 0; index < 3; index++) {
    CHECK(ssb_wlock(&in_sram[index], &value) == SSB_OK);
  }
  ssb_unlock(&in_sram[3]);
}

static uint64_t seen_by_handler;

static void look_and_skip(c64_trap_t* trap) {
  seen_by_handler = 100 + in_dram[0];
  c64_skip(trap);
}

CASE(precise_trap) {
  c64_on_trap(HECATON_CAUSE_SSB_UNLOCK, look_and_skip);
  __asm__ volatile("sunlock (%0); sd %1, 0(%2)" : : "r"(in_sram), "r"(1), "r"(in_dram) : "memory");
  CHECK(seen_by_handler == 100 && in_dram[0] == 1);
}
