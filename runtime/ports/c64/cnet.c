#include <cnet.h>

#include "tnt/waiting.h"

#define REGISTER(name) registers[C64_SWITCH_##name / sizeof(uint64_t)]

static inline volatile uint64_t* own_registers(void) {
  return (volatile uint64_t*)(C64_SWITCH_BASE + (c64_read_special(C64_UNIT) * C64_SWITCH_STRIDE));
}

static void sleep_until_at_most(const volatile uint64_t* count, uint64_t most) {
  note_wait("the A-switch", NULL, NULL);
  while (*count > most) {
    c64_sleep();
  }
  note_no_wait();
  port_acquire();
}

static inline void send(volatile uint64_t* registers, int command, uintptr_t remote,
                        uintptr_t local, size_t size) {
  if (REGISTER(PENDING) == C64_SWITCH_MOST_PENDING) {
    sleep_until_at_most(&REGISTER(PENDING), C64_SWITCH_MOST_PENDING / 2);
  }
  REGISTER(REMOTE) = remote;
  REGISTER(LOCAL) = local;
  REGISTER(SIZE) = size;
  REGISTER(COMMAND) = (uint64_t)command;
}

static void copy(int command, int chip, uintptr_t remote, uintptr_t local, size_t size) {
  volatile uint64_t* registers = own_registers();
  port_release();
  REGISTER(CHIP) = (uint64_t)chip;
  for (size_t done = 0; done < size; done += C64_SWITCH_MOST_BYTES) {
    const size_t left = size - done;
    send(registers, command, remote + done, local + done,
         left < C64_SWITCH_MOST_BYTES ? left : C64_SWITCH_MOST_BYTES);
  }
}

void cnet_write(int chip, volatile void* remote, const volatile void* local, size_t size) {
  copy(C64_SWITCH_WRITE, chip, (uintptr_t)remote, (uintptr_t)local, size);
}

void cnet_read(int chip, volatile void* local, const volatile void* remote, size_t size) {
  copy(C64_SWITCH_READ, chip, (uintptr_t)remote, (uintptr_t)local, size);
}

void cnet_atomic(int chip, volatile void* remote, cnet_atomic_t operation, volatile void* old) {
  volatile uint64_t* registers = own_registers();
  port_release();
  REGISTER(CHIP) = (uint64_t)chip;
  REGISTER(OPERAND) = operation.operand;
  REGISTER(EXPECTED) = operation.expected;
  send(registers, operation.command, (uintptr_t)remote, (uintptr_t)old, (size_t)operation.size);
}

void cnet_wait_sent(void) {
  sleep_until_at_most(&own_registers()[C64_SWITCH_UNSENT / sizeof(uint64_t)], 0);
}

void cnet_wait_done(void) {
  sleep_until_at_most(&own_registers()[C64_SWITCH_PENDING / sizeof(uint64_t)], 0);
}

void cnet_watch(const volatile void* word) {
  volatile uint64_t* registers = own_registers();
  note_wait(word != NULL ? "a remote write" : NULL, word, NULL);
  REGISTER(WATCH) = (uintptr_t)word;
  if (word != NULL) {
    port_release();
  }
}
