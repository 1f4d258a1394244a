#include "start/program.h"

#include <stdlib.h>
#include <unistd.h>

#include "libc/reentrancy.h"
#include "port.h"

typedef void hook_t(void);

extern hook_t* const __init_array_start[];
extern hook_t* const __init_array_end[];
extern hook_t* const __fini_array_start[];
extern hook_t* const __fini_array_end[];

/* Defined by TNT_SPMD. */
extern const int __tnt_spmd_threads __attribute__((weak));

int main(int count, char** arguments, char** environment);

struct invocation {
  int count;
  char** arguments;
  volatile long status;
};

int tnt_spmd_threads(void) {
  if (&__tnt_spmd_threads == NULL) {
    return 1;
  }
  return __tnt_spmd_threads > 0 ? __tnt_spmd_threads : tnt_hardware_threads();
}

static void run_destructors(void) {
  for (hook_t* const* hook = __fini_array_end; hook != __fini_array_start;) {
    (*--hook)();
  }
}

static void run_main(int id, void* argument) {
  (void)id;
  struct invocation* invocation = argument;
  const int status = main(invocation->count, invocation->arguments, environ);
  if (status != 0) {
    port_compare_and_swap(&invocation->status, 0, status);
  }
}

void __run_program(long* arguments) {
  struct invocation invocation = {(int)arguments[0], (char**)(arguments + 1), 0};
  environ = invocation.arguments + invocation.count + 1;
  __libc_start();
  atexit(run_destructors);
  for (hook_t* const* hook = __init_array_start; hook != __init_array_end; hook++) {
    (*hook)();
  }
  tnt_parallel(tnt_spmd_threads(), run_main, &invocation);
  exit((int)invocation.status);
}
