/* Does the work of BENCH_THREADS threads one after the other, and prints the sum of their
 * checksums. */
#include "../../runtime/libc/system_call.h"
#include "kernel.h"

enum { DIGITS = 16 };

void _start(void) {
  uint64_t sum = 0;
  for (int id = 0; id < BENCH_THREADS; id++) {
    sum += kernel(id, BENCH_ROUNDS);
  }
  char line[DIGITS + 1];
  for (int digit = 0; digit < DIGITS; digit++) {
    line[digit] = "0123456789abcdef"[(sum >> (4 * (DIGITS - 1 - digit))) % 16];
  }
  line[DIGITS] = '\n';
  system_call(CALL_WRITE, 1, (long)line, sizeof line);
  system_call(CALL_EXIT_GROUP, 0, 0, 0);
}
