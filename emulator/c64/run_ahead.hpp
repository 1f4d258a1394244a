#pragma once

#include <vector>

#include "emulator/c64/timed_chip.hpp"
#include "emulator/engine/progress.hpp"

namespace hecaton::c64 {

/// A scratchpad word as it was before a store.
struct Undo {
  u8* host;
  u64 before;
};

/// Runs one unit ahead of the chip for as long as it uses only its own registers and scratchpad.
///
/// Whatever touches those from outside is announced Config::transit() cycles before it lands, so
/// that far ahead is safe. To go further, the unit leaves a checkpoint and logs its stores. If
/// something then lands in its past, it goes back to the checkpoint and runs again to that cycle.
class RunAhead {
public:
  RunAhead(TimedChip& chip, u32 id);

  /// Runs from the unit's clock, with nothing announced for it before `horizon`, and no further
  /// than `limit`. Returns when the unit should next be stepped.
  Cycle run(Cycle horizon, Cycle limit);

  /// The chip has caught up: nothing can land in the unit's past any more.
  void commit() { speculating_ = false; }

  /// Takes back every instruction that issued at `cycle` or later.
  void rewind(Cycle cycle);

private:
  struct Checkpoint {
    isa::Registers registers;
    Scoreboard scoreboard;
    Cycle cycle = 0;
    u64 instructions = 0;
  };

  Cycle interpret(Cycle limit, const Reservations::Filter& reserved, u64* mix);
  void restore();

  Chip* chip_;
  u32 id_;
  ThreadUnit* unit_;
  Pipeline* pipeline_;
  const u8* resident_;
  Address scratchpad_;
  u8* scratchpad_host_;
  bool speculating_ = false;
  /// How far to go past the horizon: it grows while the unit is left alone.
  Cycle reach_;
  std::size_t logged_ = 0;
  std::vector<Undo> log_;
  Checkpoint checkpoint_;
};

}  // namespace hecaton::c64
