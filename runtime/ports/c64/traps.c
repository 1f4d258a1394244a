/* Trap handlers, calls into supervisor state, and protection. */
#include "libc/fail.h"
#include "port.h"

enum { CAUSES = 64, A0 = 4, A1 = 5 };

void __c64_trap_entry(void);

static void call_in_supervisor_state(c64_trap_t* trap) {
  ((void (*)(void*))trap->registers[A0])((void*)trap->registers[A1]);
  c64_skip(trap);
}

TNT_SRAM static c64_trap_handler_t* volatile handlers[CAUSES] = {
    [HECATON_CAUSE_SUPERVISOR_CALL] = call_in_supervisor_state,
};
TNT_SRAM static tnt_mutex_t handlers_mutex;

void __c64_install_traps(void) {
  c64_write_special(C64_TRAP_VECTOR, __c64_trap_entry);
  c64_write_special(C64_TRAP_MASK, 1 << HECATON_CAUSE_SUPERVISOR_CALL);
}

void __c64_dispatch_trap(c64_trap_t* trap) {
  trap->cause = c64_read_special(C64_TRAP_CAUSE);
  trap->address = c64_read_special(C64_TRAP_ADDRESS);
  trap->pc = c64_read_special(C64_RETURN_PC);
  trap->next_pc = c64_read_special(C64_RETURN_NEXT_PC);
  c64_trap_handler_t* handler = handlers[trap->cause];
  if (handler != NULL) {
    handler(trap);
  }
  c64_write_special(C64_RETURN_PC, trap->pc);
  c64_write_special(C64_RETURN_NEXT_PC, trap->next_pc);
}

void c64_supervise(void (*function)(void*), void* argument) {
  if (c64_read_special(C64_SUPERVISOR)) {
    function(argument);
    return;
  }
  register void (*first)(void*) __asm__("$4") = function;
  register void* second __asm__("$5") = argument;
  __asm__ volatile("svc" : : "r"(first), "r"(second) : "memory");
}

static void write_trap_mask(void* mask) {
  c64_write_special(C64_TRAP_MASK, mask);
}

void c64_on_trap(int cause, c64_trap_handler_t* handler) {
  if (cause <= 0 || cause >= CAUSES || cause == HECATON_CAUSE_SUPERVISOR_CALL) {
    __fail("c64_on_trap: no handler can be installed for that cause");
  }
  tnt_mutex_lock(&handlers_mutex);
  handlers[cause] = handler;
  port_release();
  const uint64_t bit = UINT64_C(1) << cause;
  const uint64_t others = c64_read_special(C64_TRAP_MASK) & ~bit;
  c64_supervise(write_trap_mask, (void*)(handler != NULL ? others | bit : others));
  tnt_mutex_unlock(&handlers_mutex);
}

struct range {
  uintptr_t begin;
  uintptr_t end;
};

/* The end is cleared first, so that no unit sees half of each range. */
#define WRITE_RANGE(memory, range)                                 \
  c64_write_special(C64_##memory##_PROTECT_END, 0);                \
  c64_write_special(C64_##memory##_PROTECT_BEGIN, (range)->begin); \
  c64_write_special(C64_##memory##_PROTECT_END, (range)->end)

static void write_boundaries(void* argument) {
  const struct range* range = argument;
  if (range->begin >= C64_SLOTS_BASE) {
    WRITE_RANGE(SCRATCHPAD, range);
  } else if (range->begin >= C64_DRAM_BASE) {
    WRITE_RANGE(DRAM, range);
  } else {
    WRITE_RANGE(SRAM, range);
  }
}

void c64_protect(const volatile void* first, size_t size) {
  struct range range = {(uintptr_t)first, (uintptr_t)first + size};
  c64_supervise(write_boundaries, &range);
}
