/* The heap, the end of the program, and what it can ask about the machine. */
#include <errno.h>
#include <limits.h>
#include <malloc.h>
#include <reent.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "libc/fail.h"
#include "libc/heap.h"
#include "libc/system_call.h"
#include "port.h"

enum { PAGE = 4096 };

long __heap_ceiling = LONG_MAX;

void _exit(int status) {
  system_call(CALL_EXIT_GROUP, status, 0, 0);
  __builtin_trap();
}

int _getpid_r(struct _reent* thread) {
  (void)thread;
  return (int)system_call(CALL_GETPID, 0, 0, 0);
}

int _kill_r(struct _reent* thread, int process, int signal) {
  /* newlib numbers the signals as MIPS Linux does, but for these two. */
  const int number = signal == SIGUSR1 || signal == SIGUSR2 ? signal - SIGUSR1 + 16 : signal;
  if (signal > SIGTERM && number == signal) {
    return 0;
  }
  if (system_call(CALL_KILL, process, number, 0) < 0) {
    thread->_errno = ESRCH;
    return -1;
  }
  return 0;
}

void __fail(const char* message) {
  system_call(CALL_WRITE, STDERR_FILENO, (long)message, (long)strlen(message));
  system_call(CALL_WRITE, STDERR_FILENO, (long)"\n", 1);
  abort();
}

/* malloc holds its lock while it calls this. */
void* _sbrk_r(struct _reent* thread, ptrdiff_t increment) {
  const long old = system_call(CALL_BRK, 0, 0, 0);
  const long wanted = (long)((unsigned long)old + (unsigned long)increment);
  if (wanted > __heap_ceiling || system_call(CALL_BRK, wanted, 0, 0) != wanted) {
    thread->_errno = ENOMEM;
    return (void*)-1;
  }
  return (void*)old;
}

int posix_memalign(void** block, size_t alignment, size_t size) {
  if (alignment < sizeof(void*) || (alignment & (alignment - 1)) != 0) {
    return EINVAL;
  }
  *block = memalign(alignment, size);
  return *block == NULL ? ENOMEM : 0;
}

int getpagesize(void) {
  return PAGE;
}

long sysconf(int name) {
  switch (name) {
    case _SC_NPROCESSORS_CONF:
    case _SC_NPROCESSORS_ONLN:
      return tnt_hardware_threads();
    case _SC_PAGESIZE:
      return PAGE;
    default:
      errno = EINVAL;
      return -1;
  }
}

/* What compiled code calls for __builtin___clear_cache and -fstack-protector. */

void __clear_cache(void* begin, void* end) {
  (void)begin;
  (void)end;
  __asm__ volatile("sync" : : : "memory");
}

const uintptr_t __stack_chk_guard = 0x5c3a91e7d2b4ff00;

_Noreturn void __stack_chk_fail(void) {
  __fail("stack smashing detected");
}
