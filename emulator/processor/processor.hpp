#pragma once

#include "emulator/processor/clock.hpp"
#include "emulator/processor/stalls.hpp"
#include "isa/effects.hpp"
#include "isa/instruction.hpp"

namespace hecaton {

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

/// A processor's instructions in flight, in a timed run.
struct Pipeline {
  Scoreboard scoreboard;
  Stalls stalls;
  /// Transfers whose time of completion is not yet known, and when the others complete.
  u32 unresolved = 0;
  Cycle drained_at = 0;
  /// It issues nothing more until those have completed.
  bool blocked = false;
  Cycle local_port_free_at = 0;

  /// When every transfer has completed, or `never` while that is not known.
  [[nodiscard]] Cycle drained() const { return unresolved > 0 ? never : drained_at; }
};

/// One in-order processor, which runs one thread.
struct Processor {
  isa::Registers registers;
  Pipeline pipeline;
  u64 instructions = 0;
  bool interrupt_pending = false;
  bool wake_latched = false;
  bool supervisor = true;
  /// An Issue event has been published for the next instruction.
  bool announced = false;
  ProcessorClock clock;
  /// The last that was fetched.
  isa::Instruction instruction;
  Address instruction_pc = 0;
  TrapState trap;

  /// In a timed run: ends its wait or stall, before it tries to issue in this cycle.
  void come_to(Cycle now) {
    pipeline.stalls.end(pipeline.scoreboard, clock.ready_at(), now);
    pipeline.scoreboard.receive_replies(now);
    clock.advance_to(now);
  }

  [[nodiscard]] bool takes_interrupt() const { return interrupt_pending && !trap.active; }
  /// It has no thread, and is not about to start one.
  [[nodiscard]] bool vacant() const {
    return clock.waiting() == Wait::halted && clock.ready_at() == never;
  }
};

}  // namespace hecaton
