#include <c64.h>
#include <tnt.h>

#include "tests/support/case.h"

TNT_SRAM static const long constants[] = {1, 2, 3};
TNT_SRAM static long variable = 4;
TNT_DRAM static long ordinary = 5;

static bool in_sram(const void* address) {
  return (uintptr_t)address - C64_SRAM_BASE < c64_read_special(C64_SRAM_LIMIT);
}

CASE(attributes) {
  CHECK(in_sram(constants) && in_sram(&variable) && !in_sram(&ordinary));
  CHECK(*(const volatile long*)&constants[2] + variable++ + ordinary++ == 12);
  CHECK(c64_read_special(C64_SRAM_LIMIT) == 160L * 16 * 1024);
  CHECK(c64_read_special(C64_SCRATCHPAD_LIMIT) == 16L * 1024);
  CHECK(c64_read_special(C64_DRAM_LIMIT) == 1L << 30);
}

static void churn(int id, void* (*allocate)(size_t), void (*release)(void*)) {
  unsigned char* blocks[5] = {NULL};
  for (size_t round = 0; round < 20; round++) {
    const size_t slot = (round * 3 + (size_t)id) % 5;
    const size_t size = 1 + (slot * 37);
    CHECK(blocks[slot] == NULL || (blocks[slot][0] == id && blocks[slot][size - 1] == id));
    release(blocks[slot]);
    blocks[slot] = allocate(size);
    CHECK(blocks[slot] != NULL && (uintptr_t)blocks[slot] % 16 == 0);
    memset(blocks[slot], id, size);
  }
  for (int slot = 0; slot < 5; slot++) {
    release(blocks[slot]);
  }
}

static void churn_everywhere(int id, void* unused) {
  (void)unused;
  churn(id, malloc, free);
  churn(id, tnt_sram_alloc, tnt_sram_free);
  churn(id, tnt_scratchpad_alloc, tnt_scratchpad_free);
  void* large = tnt_scratchpad_alloc(8000);
  CHECK(c64_owner(large) == tnt_id() && tnt_scratchpad_alloc(8000) == NULL);
  CHECK(c64_slot(tnt_id()) + C64_STACK_TOP - (uintptr_t)large <= 16L * 1024);
}

CASE(allocators) {
  tnt_parallel(40, churn_everywhere, NULL);
  const size_t nearly_all = c64_read_special(C64_SRAM_LIMIT) - 4096;
  void* merged = tnt_sram_alloc(nearly_all);
  CHECK(in_sram(merged) && tnt_sram_alloc(4096) == NULL && tnt_sram_alloc(SIZE_MAX) == NULL);
}

CASE(heap_runs_out) {
  void* volatile most = malloc(1000L << 20);
  void* volatile more = malloc(100L << 20);
  CHECK(most != NULL && more == NULL);
  free(most);
  free(more);
}

static unsigned char source[700];
static unsigned char target[700];

static void check_span(size_t to, size_t size, const unsigned char* expected, size_t step) {
  CHECK(to == 0 || target[to - 1] == 0);
  CHECK(target[to + size] == 0);
  for (size_t i = 0; i < size; i++) {
    CHECK(((volatile unsigned char*)target)[to + i] == expected[i * step]);
    ((volatile unsigned char*)target)[to + i] = 0;
  }
}

CASE(copying) {
  static const size_t sizes[] = {0, 1, 7, 8, 9, 63, 64, 65, 128, 255, 256, 263, 400, 577};
  for (size_t i = 0; i < sizeof source; i++) {
    source[i] = (unsigned char)(1 + (i % 251));
  }
  for (size_t to = 0; to < 72; to += to < 8 ? 1 : 8) {
    for (size_t kind = 0; kind < sizeof sizes / sizeof *sizes; kind++) {
      for (size_t from = 0; from < 24; from += 4) {
        CHECK(memcpy(target + to, source + from, sizes[kind]) == target + to);
        check_span(to, sizes[kind], source + from, 1);
      }
      CHECK(memset(target + to, source[200], sizes[kind]) == target + to);
      check_span(to, sizes[kind], source + 200, 0);
    }
  }
}

CASE(copy_megabyte) {
  static _Alignas(64) char from[1 << 20];
  static _Alignas(64) char to[1 << 20];
  memset(from, 1, (size_t)parameter(0));
  memcpy(to, from, (size_t)parameter(0));
  __asm__ volatile("" : : "r"(to), "r"(from) : "memory");
}
