/* A bytecode interpreter with a function for each of 256 operations: calls through a table, and
   much code. The table is on the stack, with everything else. */
#include "kernel.h"

enum { OPERATIONS = 256, LENGTH = 1024, VARIABLES = 16 };

struct machine {
  uint64_t variables[VARIABLES];
  uint64_t top;
  long position;
};

typedef void operation_t(struct machine* machine, unsigned operand);

__attribute__((noinline)) static uint64_t scramble(uint64_t value, unsigned by) {
  return (value << (by % 64)) ^ (value >> 3) ^ by;
}

/* The number of an operation decides what it does, so that no two have the same code. */
__attribute__((always_inline)) static inline void operate(struct machine* machine, unsigned operand,
                                                          unsigned number) {
  uint64_t* variable = &machine->variables[(operand + number) % VARIABLES];
  if (number % 4 == 0) {
    machine->top += *variable + number;
  } else if (number % 4 == 1) {
    *variable = machine->top ^ number;
  } else if (number % 4 == 2) {
    machine->top = scramble(machine->top, number) + *variable;
  } else {
    machine->position += (machine->top + number) % 8 == 0;
  }
}

#define SIXTEEN(each, high)                                                               \
  each(high##0) each(high##1) each(high##2) each(high##3) each(high##4) each(high##5)     \
      each(high##6) each(high##7) each(high##8) each(high##9) each(high##a) each(high##b) \
          each(high##c) each(high##d) each(high##e) each(high##f)
#define SIXTY_FOUR(each, first, second, third, fourth) \
  SIXTEEN(each, first) SIXTEEN(each, second) SIXTEEN(each, third) SIXTEEN(each, fourth)
#define ALL(each)                      \
  SIXTY_FOUR(each, 0x0, 0x1, 0x2, 0x3) \
  SIXTY_FOUR(each, 0x4, 0x5, 0x6, 0x7) \
  SIXTY_FOUR(each, 0x8, 0x9, 0xa, 0xb) SIXTY_FOUR(each, 0xc, 0xd, 0xe, 0xf)

#define DEFINE(number)                                                        \
  static void operation_##number(struct machine* machine, unsigned operand) { \
    operate(machine, operand, number);                                        \
  }
ALL(DEFINE)

#define LIST(number) operation_##number,
static operation_t* const all_operations[OPERATIONS] = {ALL(LIST)};

uint64_t kernel(int id, long rounds) {
  operation_t* volatile operations[OPERATIONS];
  uint8_t program[LENGTH];
  struct machine machine;
  uint64_t random = first_random(id);
  for (int i = 0; i < OPERATIONS; i++) {
    operations[i] = all_operations[i];
  }
  for (int i = 0; i < LENGTH; i++) {
    program[i] = (uint8_t)next_random(&random);
    machine.variables[i % VARIABLES] = random;
  }
  machine.top = random;
  for (long round = 0; round < rounds; round++) {
    for (machine.position = 0; machine.position < LENGTH - 1; machine.position++) {
      operations[program[machine.position]](&machine, program[machine.position + 1]);
    }
  }
  return machine.top;
}
