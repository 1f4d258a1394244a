/* Shared by the test and its guest. */
#pragma once

#include <stdint.h>

enum { SCRIPT_GROUPS = 4, SCRIPT_GROUP_SIZE = 3, SCRIPT_STEPS = 200, SCRIPT_WORDS = 48 };

struct step {
  uint64_t thread;
  uint64_t instruction;
  uint64_t word;
  uint64_t value;
  uint64_t readers;
  int64_t status;
  uint64_t data;
  uint64_t word_after;
};

struct script {
  struct step steps[SCRIPT_GROUPS][SCRIPT_STEPS];
};
