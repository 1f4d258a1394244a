/* What the chip's memory operations do. */
#include <c64.h>
#include <stdatomic.h>
#include <tnt.h>

#include "tests/support/case.h"

enum { THREADS = 160 };

TNT_SRAM static _Alignas(64) volatile long in_sram[32];
static _Alignas(64) volatile long in_dram[32];

/* Calls `test` on words in SRAM, DRAM, the caller's scratchpad, and another unit's. */
static void in_each_memory(void (*test)(volatile long*)) {
  _Alignas(64) volatile long own[32];
  test(in_sram);
  test(in_dram);
  test(own);
  test((volatile long*)(c64_slot(5) + C64_STACK_TOP - 4096));
}

static long load_linked(volatile long* word) {
  long value = 0;
  __asm__ volatile("lld %0, 0(%1)" : "=r"(value) : "r"(word) : "memory");
  return value;
}

static bool store_conditional(volatile long* word, long value) {
  __asm__ volatile("scd %0, 0(%1)" : "+r"(value) : "r"(word) : "memory");
  return value != 0;
}

#define CHECK_ATOMIC(name, before, operand, after)                              \
  word[0] = before;                                                             \
  CHECK(c64_fetch_##name##64(word, operand) == (before) && word[0] == (after)); \
  word[0] = before;                                                             \
  c64_##name##64(word, operand);                                                \
  CHECK(word[0] == (after));                                                    \
  half[0] = half[1] = before;                                                   \
  CHECK(c64_fetch_##name##32(half, operand) == (before) && half[0] == (after)); \
  half[0] = before;                                                             \
  c64_##name##32(half, operand);                                                \
  CHECK(half[0] == (after) && half[1] == (before))

static void test_atomics(volatile long* word) {
  volatile int* half = (volatile int*)(word + 1);
  CHECK_ATOMIC(add, -1, 3, 2);
  CHECK_ATOMIC(and, 12, 10, 8);
  CHECK_ATOMIC(or, 12, 10, 14);
  CHECK_ATOMIC(xor, 12, 10, 6);
  CHECK_ATOMIC(min, 5, -7, -7);
  CHECK_ATOMIC(max, -7, 5, 5);
  CHECK_ATOMIC(swap, -2, 9, 9);
  CHECK(c64_test_and_set64(word) == 9 && word[0] == 1);
  CHECK(c64_test_and_set32(half) == 9 && half[0] == 1 && half[1] == -2);
  CHECK(c64_compare_and_swap64(word, 2, 7) == 1 && word[0] == 1);
  CHECK(c64_compare_and_swap64(word, 1, 7) == 1 && word[0] == 7);
  CHECK(c64_compare_and_swap32(half + 1, -2, 7) == -2 && half[1] == 7 && half[0] == 1);
}

CASE(atomics) {
  in_each_memory(test_atomics);
}

static void test_blocks(volatile long* words) {
  for (long first = 0; first < 8; first++) {
    for (long i = 0; i < 32; i++) {
      words[i] = i;
    }
    __asm__ volatile("ldm $8, 5, (%0); stm $8, 5, (%1); move $8, $0"
                     :
                     : "r"(words + first), "r"(words + 23 - first)
                     : "$8", "$9", "$10", "$11", "$12", "memory");
    for (long i = 0; i < 32; i++) {
      const long offset = i - (23 - first);
      CHECK(words[i] == (offset >= 0 && offset < 5 ? first + offset : i));
    }
  }
}

CASE(blocks) {
  in_each_memory(test_blocks);
}

static void* store_byte(void* word) {
  ((volatile char*)word)[7] = 0;
  return NULL;
}

static void* add_nothing(void* word) {
  c64_add64(word, 0);
  return NULL;
}

static void* store_block(void* word) {
  __asm__ volatile("stm $0, 2, (%0)" : : "r"((long*)word - 1) : "memory");
  return NULL;
}

static void* ask_the_time(void* word) {
  __asm__ volatile("li $2, 5222; move $5, %0; syscall" : : "r"(word) : "$2", "$5", "$7", "memory");
  return NULL;
}

static void* only_link(void* word) {
  load_linked(word);
  store_byte((long*)word + 1);
  return NULL;
}

static bool survives(volatile long* word, void* (*action)(void*), bool by_another) {
  load_linked(word);
  if (by_another) {
    tnt_thread_t other = NULL;
    tnt_create(&other, action, (void*)word);
    tnt_join(other, NULL);
  } else {
    action((void*)word);
  }
  return store_conditional(word, 0);
}

static void test_breaking(volatile long* words) {
  for (int by_another = 0; by_another < 2; by_another++) {
    CHECK(!survives(words + 1, store_byte, by_another));
    CHECK(!survives(words + 1, add_nothing, by_another));
    CHECK(!survives(words + 1, store_block, by_another));
    CHECK(!survives(words + 1, ask_the_time, by_another));
    CHECK(survives(words + 1, only_link, by_another));
  }
}

CASE(writes_break_reservations) {
  in_each_memory(test_breaking);
}

static void test_nesting(volatile long* words) {
  for (int i = 0; i < 5; i++) {
    load_linked(words + i);
  }
  for (int i = 4; i >= 0; i--) {
    CHECK(store_conditional(words + i, 1) == (i > 0));
  }
  CHECK(!store_conditional(words + 4, 2) && words[4] == 1);
}

CASE(reservations_nest) {
  in_each_memory(test_nesting);
}

static void contend(int id, void* counters) {
  (void)id;
  for (int i = 0; i < 3; i++) {
    atomic_fetch_add((atomic_long*)counters, 1);
    atomic_uchar* byte = (atomic_uchar*)counters + 9;
    unsigned char seen = atomic_load(byte);
    while (!atomic_compare_exchange_weak(byte, &seen, (unsigned char)(seen + 1))) {
    }
  }
}

static void test_contenders(volatile long* words) {
  words[0] = words[1] = 0;
  tnt_parallel(THREADS, contend, (void*)words);
  CHECK(words[0] == 3L * THREADS && words[1] == (3L * THREADS % 256) << 8);
}

CASE(contenders) {
  volatile long own[2];
  test_contenders(in_sram);
  test_contenders(in_dram);
  test_contenders(own);
}

__attribute__((noinline)) static long five(void) {
  long value = 0;
  __asm__ volatile("nop; daddiu %0, $0, 5" : "=r"(value));
  return value;
}

CASE(rewritten_code) {
  long (*volatile function)(void) = five;
  volatile unsigned* code = (volatile unsigned*)function;
  CHECK(function() == 5);
  code[1] += 2;
  c64_fence();
  CHECK(function() == 7);

  unsigned on_stack[8];
  unsigned* volatile copies[] = {on_stack, malloc(sizeof on_stack),
                                 tnt_sram_alloc(sizeof on_stack)};
  for (int i = 0; i < 3; i++) {
    memcpy(copies[i], (void*)code, sizeof on_stack);
    copies[i][1] += (unsigned)i;
    c64_fence();
    CHECK(((long (*)(void))copies[i])() == 7 + i);
  }
  free(copies[1]);
}
