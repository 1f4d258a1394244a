/* Threads on processors: one each, for as long as the thread lives. */
#include "ports/generic/slot.h"
#include "start/program.h"
#include "start/tls.h"

enum { BITS_PER_WORD = 64 };

/* A bit for each processor that has a thread. Processor 0 is never given to another. */
TNT_SRAM static volatile uint64_t claimed[HECATON_MAX_PROCESSORS / BITS_PER_WORD] = {1};
TNT_SRAM static volatile long program_started;

int tnt_hardware_threads(void) {
  return (int)read_special(HECATON_PROCESSORS);
}

int tnt_id(void) {
  return processor_of(this_slot());
}

tnt_thread_t tnt_self(void) {
  return &this_slot()->thread;
}

int tnt_nodes(void) {
  return 1;
}

int tnt_node(void) {
  return 0;
}

struct tnt_thread* __port_claim_thread(size_t stack_size, int node) {
  (void)node;
  const int processors = stack_size <= port_stack_size() ? tnt_hardware_threads() : 0;
  for (int first = 0; first < processors; first += BITS_PER_WORD) {
    volatile uint64_t* word = &claimed[first / BITS_PER_WORD];
    for (uint64_t seen = *word; ~seen != 0;) {
      const int offset = __builtin_ctzl(~seen);
      if (first + offset >= processors) {
        return NULL;
      }
      const uint64_t bit = UINT64_C(1) << offset;
      seen = port_set_bits(word, bit);
      if ((seen & bit) == 0) {
        return &slot_at(first + offset)->thread;
      }
    }
  }
  return NULL;
}

void __port_start_thread(struct tnt_thread* thread) {
  port_release();
  ((struct slot_top*)thread)->has_work = 1;
  wake_owner(thread);
}

void __port_release_thread(struct tnt_thread* thread) {
  const int number = processor_of(thread);
  if (number != 0) {
    port_release();
    port_clear_bits(&claimed[number / BITS_PER_WORD], UINT64_C(1) << (number % BITS_PER_WORD));
  }
}

PORT_INLINE void enter_user_state(void) {
  uintptr_t next;
  __asm__ volatile(
      "dla %0, 1f\n"
      "mtspr %0, %1\n"
      "mtspr $0, %2\n"
      "rft\n"
      "1:"
      : "=&r"(next)
      : "i"(HECATON_RETURN_PC), "i"(HECATON_RETURN_SUPERVISOR)
      : "$1", "memory");
}

/* The thread's own data lie in this frame, and so come first in a scratchpad. */
_Noreturn void __start_processor(long* arguments) {
  struct slot_top* slot = this_slot();
  const bool first = processor_of(slot) == 0 && port_test_and_set(&program_started) == 0;
  if (!first && !slot->has_work) {
    port_stop_thread();
  }
  port_acquire();
  slot->has_work = 0;
  write_special(HECATON_THREAD_POINTER, tls_create(__builtin_alloca(tls_room())));
  if (__open_scratchpad_heap != NULL) {
    const size_t size = port_scratchpad_heap_size();
    __open_scratchpad_heap(__builtin_alloca(size), size);
  }
  if (first) {
    port_prepare_machine();
  }
  enter_user_state();
  if (first) {
    __run_program(arguments);
  }
  __tnt_run(&slot->thread);
}
