// What an instruction asks of the machine that runs it. Semantics return these, and so need to
// know nothing of memory, time or other threads.
#pragma once

#include "isa/abi/base.h"
#include "isa/registers.hpp"

namespace hecaton::isa {

enum class Exception : u8 {
  none = 0,
  illegal_instruction = HECATON_CAUSE_ILLEGAL_INSTRUCTION,
  privileged_instruction = HECATON_CAUSE_PRIVILEGED_INSTRUCTION,
  bad_address = HECATON_CAUSE_BAD_ADDRESS,
  misaligned = HECATON_CAUSE_MISALIGNED,
  stack_overflow = HECATON_CAUSE_STACK_OVERFLOW,
  protected_address = HECATON_CAUSE_PROTECTED,
  integer_overflow = HECATON_CAUSE_INTEGER_OVERFLOW,
  division_by_zero = HECATON_CAUSE_DIVISION_BY_ZERO,
  floating_point = HECATON_CAUSE_FLOATING_POINT,
  trap = HECATON_CAUSE_TRAP,
  breakpoint = HECATON_CAUSE_BREAKPOINT,
  supervisor_call = HECATON_CAUSE_SUPERVISOR_CALL,
  interrupt = HECATON_CAUSE_INTERRUPT,
  ssb_overflow = HECATON_CAUSE_SSB_OVERFLOW,
  ssb_unlock = HECATON_CAUSE_SSB_UNLOCK,
  read = HECATON_CAUSE_READ,
};

/// Goes `immediate` instructions past the delay slot.
struct Branch {
  bool taken = false;
  bool likely = false;  ///< annuls the delay slot when not taken
};

struct Jump {
  Address target = 0;
};

/// A service that only the machine can give.
enum class Service : u8 {
  system_call,
  fence,
  read_hardware_register,
  read_special,
  write_special,
  trap_return,
  sleep,
  sleep_for,
  halt,
  signal_arm,
  signal_arrive,
  signal_wait,
  signal_read,
  read_status,
  detach,
  alarm,
};

struct Request {
  Service service = Service::fence;
  Register target = reg::sink;
  u32 selector = 0;
  u64 first = 0;
  u64 second = 0;
};

}  // namespace hecaton::isa
