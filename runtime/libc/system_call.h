/* Linux n64 system calls. */
#pragma once

enum {
  CALL_READ = 5000,
  CALL_WRITE = 5001,
  CALL_OPEN = 5002,
  CALL_CLOSE = 5003,
  CALL_STAT = 5004,
  CALL_FSTAT = 5005,
  CALL_LSEEK = 5008,
  CALL_BRK = 5012,
  CALL_ACCESS = 5020,
  CALL_GETPID = 5038,
  CALL_KILL = 5060,
  CALL_FTRUNCATE = 5075,
  CALL_RENAME = 5080,
  CALL_MKDIR = 5081,
  CALL_RMDIR = 5082,
  CALL_UNLINK = 5085,
  CALL_EXIT_GROUP = 5205,
};

/* Returns the result, or the negative of a Linux errno. */
static inline long system_call(long number, long first, long second, long third) {
  register long result __asm__("$2") = number;
  register long a0 __asm__("$4") = first;
  register long a1 __asm__("$5") = second;
  register long a2 __asm__("$6") = third;
  register long failed __asm__("$7");
  __asm__ volatile("syscall" : "+r"(result), "=r"(failed) : "r"(a0), "r"(a1), "r"(a2) : "memory");
  return failed ? -result : result;
}
