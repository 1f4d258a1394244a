#pragma once

#include "emulator/engine/cycle.hpp"

namespace hecaton {

/// Where a run of the interpreter stopped.
struct Progress {
  Cycle cycle = 0;  ///< the one after the last instruction
  Cycle due = 0;    ///< the next instruction does not issue before this
  u64 retired = 0;
};

/// The most cycles that one run of the interpreter may cover.
constexpr Cycle longest_run = 8192;

}  // namespace hecaton
