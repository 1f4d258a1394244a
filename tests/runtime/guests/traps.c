#include <c64.h>
#include <tnt.h>

#include "tests/support/case.h"

static volatile long handled;
static volatile uintptr_t last_address;

static void count_and_skip(c64_trap_t* trap) {
  CHECK(c64_read_special(C64_SUPERVISOR) == 1);
  handled++;
  last_address = trap->address;
  c64_skip(trap);
}

static void answer(c64_trap_t* trap) {
  volatile double spoil = 1.0 / 3;
  trap->registers[2] = (uint64_t)(spoil * 126.5) + (trap->registers[8] / trap->cause);
  c64_skip(trap);
}

CASE(emulate) {
  c64_on_trap(HECATON_CAUSE_TRAP, answer);
  register long result __asm__("$2");
  long kept = 0;
  __asm__ volatile(
      "li $8, 1000; mtlo $8; dmtc1 $8, $f0\n"
      ".set noreorder; b 1f; teq $0, $0; move $2, $0; .set reorder\n"
      "1: mflo %1; dmfc1 $8, $f0; daddu %1, %1, $8"
      : "=r"(result), "=r"(kept)
      :
      : "$8", "$f0", "hi", "lo");
  CHECK(result == 42 + (1000 / HECATON_CAUSE_TRAP) && kept == 2000);
  CHECK(c64_read_special(C64_SUPERVISOR) == 0);
}

static void write_seven(void* word) {
  *(volatile long*)word = 7;
}

static void* write_as_user(void* word) {
  write_seven(word);
  return NULL;
}

static void check_protection(volatile long* words) {
  words[0] = words[1] = words[2] = handled = 0;
  c64_protect(words + 1, sizeof *words);
  words[0] = words[1] = words[2] = 1;
  c64_add64(words + 1, 1);
  __asm__ volatile("stm $0, 2, (%0)" : : "r"(words) : "memory");
  tnt_thread_t other = NULL;
  tnt_create(&other, write_as_user, (void*)(words + 1));
  tnt_join(other, NULL);
  CHECK(words[0] == 1 && words[1] == 0 && words[2] == 1);
  CHECK(handled == 4 && last_address == (uintptr_t)(words + 1));
  c64_supervise(write_seven, (void*)(words + 1));
  CHECK(words[1] == 7);
  c64_protect(words, 0);
  words[1] = 8;
  CHECK(words[1] == 8 && handled == 4);
}

CASE(protection) {
  static volatile long in_dram[3];
  TNT_SRAM static volatile long in_sram[3];
  c64_on_trap(HECATON_CAUSE_PROTECTED, count_and_skip);
  check_protection(in_dram);
  check_protection(in_sram);
  check_protection((volatile long*)(c64_slot(0) + C64_STACK_TOP - 16000));
}

static TNT_SCRATCHPAD volatile long interrupts;

static void note_interrupt(c64_trap_t* trap) {
  (void)trap;
  interrupts++;
}

static void interrupt_or_work(int id, void* barrier) {
  for (long round = 1; round <= 20; round++) {
    tnt_barrier_wait(barrier);
    if (id == 0) {
      tnt_sleep((uint64_t)round * 7);
      c64_interrupt(1);
      c64_interrupt(2);
    }
    long terms = 0;
    long sum = 0;
    while (id != 0 && interrupts < round) {
      sum += ++terms;
      __asm__ volatile("" : "+r"(sum));
      if (id == 2) {
        c64_sleep();
      }
    }
    CHECK(sum == terms * (terms + 1) / 2);
  }
  CHECK(interrupts == (id == 0 ? 0 : 20));
}

CASE(interrupt) {
  tnt_barrier_t barrier;
  tnt_barrier_init(&barrier, 3);
  c64_on_trap(HECATON_CAUSE_INTERRUPT, note_interrupt);
  tnt_parallel(3, interrupt_or_work, &barrier);
}
