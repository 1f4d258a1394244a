#pragma once

#include "emulator/processor/clock.hpp"
#include "isa/effects.hpp"
#include "isa/instruction.hpp"

namespace hecaton::c64 {

/// What a trap leaves for its handler, and `rft` restores.
struct TrapState {
  bool active = false;
  isa::Exception cause = isa::Exception::none;
  Address address = 0;
  isa::ProgramCounter return_pc;
  bool return_supervisor = false;
  /// Raised on return, by a handler that finds that the instruction should have.
  isa::Exception return_cause = isa::Exception::none;
};

struct ThreadUnit {
  isa::Registers registers;
  u64 instructions = 0;
  bool interrupt_pending = false;
  bool wake_latched = false;
  bool supervisor = true;
  /// The observer has been told of the next instruction.
  bool announced = false;
  UnitClock clock;
  /// The last that was fetched.
  isa::Instruction instruction;
  Address instruction_pc = 0;
  TrapState trap;

  [[nodiscard]] bool takes_interrupt() const { return interrupt_pending && !trap.active; }
};

}  // namespace hecaton::c64
