/* For guests that test themselves. The first argument names the CASE to run; it prints "passed". */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))

#define CASE(name)                                              \
  static void case_##name(void);                                \
  __attribute__((constructor)) static void add_##name(void) {   \
    static struct test_case entry = {#name, case_##name, NULL}; \
    entry.next = cases;                                         \
    cases = &entry;                                             \
  }                                                             \
  static void case_##name(void)

static struct test_case {
  const char* name;
  void (*run)(void);
  struct test_case* next;
}* cases;

/* What follows the case's name on the command line. */
static char** parameters;

static inline long parameter(int position) {
  return strtol(parameters[position], NULL, 0);
}

static inline _Noreturn void fail(const char* file, int line, const char* condition) {
  printf("%s:%d: failed: %s\n", file, line, condition);
  exit(1);
}

int main(int count, char** arguments) {
  CHECK(count > 1);
  parameters = arguments + 2;
  const struct test_case* found = cases;
  while (found != NULL && strcmp(found->name, arguments[1]) != 0) {
    found = found->next;
  }
  CHECK(found != NULL);
  found->run();
  puts("passed");
  return 0;
}
