/* Threads on thread units: one each, for as long as the thread lives. */
#include "start/program.h"
#include "start/tls.h"
#include "unit.h"

enum { UNITS_PER_WORD = 64 };

/* A bit for each unit that has a thread. Unit 0 is never given to another. */
TNT_SRAM static volatile uint64_t claimed[C64_MAX_UNITS / UNITS_PER_WORD] = {1};
TNT_SRAM static volatile long program_started;

int tnt_hardware_threads(void) {
  return (int)c64_read_special(C64_UNITS);
}

int tnt_id(void) {
  return c64_owner(this_unit());
}

tnt_thread_t tnt_self(void) {
  return &this_unit()->thread;
}

int tnt_nodes(void) {
  return 1;
}

int tnt_node(void) {
  return 0;
}

struct tnt_thread* __port_claim_thread(size_t stack_size, int node) {
  (void)node;
  const int units = stack_size <= port_stack_size() ? tnt_hardware_threads() : 0;
  for (int first = 0; first < units; first += UNITS_PER_WORD) {
    volatile uint64_t* word = &claimed[first / UNITS_PER_WORD];
    for (uint64_t seen = *word; ~seen != 0;) {
      const int offset = __builtin_ctzl(~seen);
      if (first + offset >= units) {
        return NULL;
      }
      const uint64_t bit = UINT64_C(1) << offset;
      seen = (uint64_t)c64_fetch_or64(word, (int64_t)bit);
      if ((seen & bit) == 0) {
        return &unit_at(first + offset)->thread;
      }
    }
  }
  return NULL;
}

void __port_start_thread(struct tnt_thread* thread) {
  port_release();
  ((struct unit*)thread)->has_work = 1;
  c64_wake_owner(thread);
}

void __port_release_thread(struct tnt_thread* thread) {
  const int unit = c64_owner(thread);
  if (unit != 0) {
    port_release();
    c64_and64(&claimed[unit / UNITS_PER_WORD], (int64_t)~(UINT64_C(1) << (unit % UNITS_PER_WORD)));
  }
}

C64_INLINE void enter_user_state(void) {
  uintptr_t next;
  __asm__ volatile(
      "dla %0, 1f\n"
      "mtspr %0, %1\n"
      "mtspr $0, %2\n"
      "rft\n"
      "1:"
      : "=&r"(next)
      : "i"(C64_RETURN_PC), "i"(C64_RETURN_SUPERVISOR)
      : "$1", "memory");
}

/* The thread's own data lie in this frame, and so come first in the scratchpad. */
_Noreturn void __c64_start_unit(long* arguments) {
  struct unit* unit = this_unit();
  const bool first = c64_owner(unit) == 0 && port_test_and_set(&program_started) == 0;
  if (!first && !unit->has_work) {
    port_stop_thread();
  }
  unit->has_work = 0;
  c64_write_special(C64_THREAD_POINTER, tls_create(__builtin_alloca(tls_room())));
  if (__c64_open_scratchpad_heap != NULL) {
    const size_t size = c64_read_special(C64_SCRATCHPAD_LIMIT) / 2;
    __c64_open_scratchpad_heap(__builtin_alloca(size), size);
  }
  if (first) {
    __c64_install_traps();
  }
  enter_user_state();
  if (first) {
    __run_program(arguments);
  }
  __tnt_run(&unit->thread);
}
