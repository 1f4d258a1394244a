#pragma once

#include <vector>

#include "emulator/engine/cycle.hpp"
#include "isa/registers.hpp"

namespace hecaton::translator {

/// A place where translated code stops in front of an instruction. A block does its accounts when
/// it is entered, and this says how to take back the part that it has not run.
struct Exit {
  enum class Kind : u8 {
    interpret,  ///< the interpreter may be able to go on
    stop,       ///< it would not: the limit is reached, or the machine must step the instruction
    jumped,     ///< to the registers' next pc, which is outside the decoded code
  };
  /// A result that is still on its way, in cycles from the exit's.
  struct Pending {
    isa::Register number;
    Cycle cycles;
  };

  Kind kind = Kind::interpret;
  /// In the delay slot of a jump through a register, the next pc is already in the registers.
  bool keeps_next_pc = false;
  /// The cycle register holds the instruction's issue, and Frame::before_stall the exit's cycle.
  bool stalled = false;
  /// The instructions from here on that the block has counted as retired, and in the mix.
  u32 unretired = 0;
  u32 uncounted = 0;
  isa::ProgramCounter pc;
  /// From the exit's cycle to the one in the cycle register, and to the instruction's issue.
  Cycle excess = 0;
  Cycle stall = 0;
  std::vector<Pending> pending;
};

/// Translated code returns the number of an Exit with this bit set, or else the place of an
/// instruction that it jumped to and found no translation of.
constexpr u32 exit_mark = u32{1} << 31;

}  // namespace hecaton::translator
