#pragma once

#include <tnt.h>

/* Values of `fate`. Any other is the address of the joiner's event. */
enum { THREAD_JOINABLE, THREAD_DETACHED, THREAD_FINISHED };

struct tnt_thread {
  /* The emulator reads these three: see waiting.h. */
  const char* volatile awaited_kind;
  const volatile void* volatile awaited;
  const volatile tnt_thread_t* volatile awaited_holder;
  void* (*body)(void*);
  void* argument;
  void* result;
  volatile long fate;
  /* For tnt_suspend: 0, an awake that came first, or the address of the sleeper's event. */
  volatile long permit;
  /* For tnt_parallel: what to run, with which id, and the team's next thread. */
  void (*team_body)(int, void*);
  long rank;
  struct tnt_thread* teammate;
  /* The C library's state, made at its first use. */
  struct _reent* libc;
  /* Run when the thread ends, if set. */
  void (*at_exit)(void);
};

enum { ANY_NODE = -1 };

size_t __tnt_stack_size(void);

/* A descriptor that is ready for __tnt_start, or NULL. A stack size of 0 is the default. */
struct tnt_thread* __tnt_claim(void* (*body)(void*), void* argument, size_t stack_size, int node);
void __tnt_start(struct tnt_thread* thread);

/* What a port calls on a new thread. */
_Noreturn void __tnt_run(struct tnt_thread* thread);
