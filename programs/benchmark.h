/* What the studies' programs share. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tnt.h>

static inline void require(bool condition, const char* complaint) {
  if (!condition) {
    fprintf(stderr, "%s\n", complaint);
    exit(1);
  }
}

static inline long number(const char* word) {
  char* end = NULL;
  const long value = strtol(word, &end, 10);
  require(end != word && *end == '\0' && value >= 0, "expected a whole number");
  return value;
}

/* A line that a study can take as a metric. */
static inline void report(const char* name, double value) {
  printf("%s %.8g\n", name, value);
}

/* Work that touches no memory. A round is about three instructions. */
static inline void idle_for(long rounds) {
#pragma clang loop unroll(disable)
  for (long round = 0; round < rounds; round++) {
    __asm__ volatile("");
  }
}
