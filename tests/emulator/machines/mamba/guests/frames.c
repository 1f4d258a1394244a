/* Run with one context and a quantum of one pass, so that a thread is swapped at every step. */
#include <mamba.h>
#include <tnt.h>

#include "tests/support/case.h"

static volatile long finished;
static volatile uint64_t* far;

static void* keep_a_frame_ready(void* unused) {
  while (!finished) {
  }
  return unused;
}

static tnt_thread_t start(int node, void* (*body)(void*)) {
  tnt_thread_t thread;
  CHECK(tnt_create_on(&thread, node, body, NULL) == 0);
  return thread;
}

static void prepare(void) {
  far = tnt_node_alloc(tnt_nodes() - 1, 16);
  far[0] = 0x1122334455667788;
  far[1] = 0x99aabbccddeeff00;
  start(0, keep_a_frame_ready);
}

CASE(replies) {
  prepare();
  uint64_t partial = 0xabababababababab;
  __asm__ volatile("ldl %0, 2(%1); ld $0, 0(%1); lb $0, 8(%1)" : "+r"(partial) : "r"(far));
  CHECK(partial == 0x667788ababababab);
  CHECK(*(volatile int8_t*)far == -0x78 && ((volatile uint16_t*)far)[7] == 0x99aa);
  CHECK(((volatile struct __attribute__((packed)) {
          char skipped[3];
          uint64_t value;
        }*)far)
            ->value == 0xeeff001122334455);
  uint64_t high = 0;
  __asm__ volatile("dmultu %1, %1; ld $8, 0(%2); move $8, $8; mfhi %0"
                   : "=r"(high)
                   : "r"(1UL << 40), "r"(far)
                   : "$8", "hi", "lo");
  CHECK(high == 1 << 16);
}

static void* wait_for_far(void* unused) {
  (void)unused;
  return (void*)mamba_wait(far);
}

static tnt_thread_t start_waiter(void) {
  mamba_prepare(far);
  tnt_thread_t waiter = start(1, wait_for_far);
  tnt_sleep(200000);
  return waiter;
}

static void check_result(tnt_thread_t thread, uint64_t expected) {
  void* result = NULL;
  tnt_join(thread, &result);
  CHECK(result == (void*)expected);
}

static uint64_t give_address(const volatile void* address) {
  return (uintptr_t)address;
}

CASE(exceptions) {
  prepare();
  tnt_thread_t waiter = start_waiter();
  uint64_t value = 5;
  CHECK(!mamba_ldnr(far, &value) && !mamba_vl(far, &value) && value == 5);
  CHECK(mamba_ldnr(far + 1, &value) && value == far[1]);
  mamba_on_read_exception(give_address);
  mamba_prepare(far + 1);
  uint64_t first = 0;
  uint64_t second = 0;
  __asm__ volatile("ld %0, 0(%2); lb %1, 8(%2); sync" : "=&r"(first), "=&r"(second) : "r"(far));
  CHECK(first == (uintptr_t)far && second == (uintptr_t)(far + 1));
  *far = 42;
  check_result(waiter, 42);

  waiter = start_waiter();
  *(volatile uint8_t*)far = 1;
  check_result(waiter, (uintptr_t)far);
}

CASE(second_waiter) {
  static volatile uint64_t mailbox;
  far = &mailbox;
  start_waiter();
  printf("%lu\n", mailbox);
}

static void* fill_later(void* unused) {
  tnt_sleep(200000);
  *far = 7;
  return unused;
}

CASE(delay_slot) {
  prepare();
  mamba_prepare(far);
  start(1, fill_later);
  uint64_t sum = 0;
  uint64_t link = 0;
  __asm__ volatile(
      ".set push; .set noreorder; ld $8, 0(%2); bal 1f; daddu %0, %0, $8; daddiu %0, %0, 100;"
      "1: dla %1, 1b; dsubu %1, %1, $ra; .set pop"
      : "+r"(sum), "=r"(link)
      : "r"(far)
      : "$1", "$8", "$31");
  CHECK(sum == 7 && link == 4);
}

CASE(broken_reservations) {
  static volatile uint64_t word;
  uint64_t results[4];
  __asm__ volatile(
      "lld %0, 0(%4); scd %0, 0(%4);"
      "lld %1, 0(%4); tac $8, (%4); tas $8, (%4); scd %1, 0(%4);"
      "lld %2, 0(%4); vl $8, (%4); tas $8, (%4); scd %2, 0(%4);"
      "lld %3, 0(%4); sb $0, 7(%4); scd %3, 0(%4)"
      : "=&r"(results[0]), "=&r"(results[1]), "=&r"(results[2]), "=&r"(results[3])
      : "r"(&word)
      : "$8");
  CHECK(results[0] == 1 && results[1] + results[2] + results[3] == 0);
}

CASE(set_line) {
  static _Alignas(2048) volatile uint64_t words[512];
  mamba_tac(&words[0]);
  mamba_tac(&words[255]);
  mamba_tac(&words[256]);
  mamba_set_line(&words[100]);
  CHECK(mamba_tas(&words[0]) && mamba_tas(&words[255]) && !mamba_tas(&words[256]));
}

/* A thread made by hand, which reports its frame and a register, and ends. */
CASE(own_frame) {
  static _Alignas(256) volatile uint64_t frame[32];
  static volatile uint64_t report;
  extern const char by_hand[];
  __asm__(
      ".pushsection .text.by_hand; by_hand: myaf $8, 3; daddu $8, $8, $5;"
      "sd $8, 0($4); b .; .popsection");
  mamba_prepare(&report);
  mamba_tac(&frame[0]);
  mamba_tac(&frame[5]);
  frame[4] = (uintptr_t)&report;
  mamba_sda(&frame[0], (uintptr_t)by_hand);
  tnt_sleep(1000);
  CHECK(mamba_tac(&report) == 0);
  mamba_sda(&frame[5], 1000);
  CHECK(mamba_wait(&report) == (uintptr_t)&frame[3] + 1000);
}
