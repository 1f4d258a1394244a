#pragma once

#include <vector>

#include "emulator/engine/progress.hpp"
#include "emulator/machines/c64/timed_chip.hpp"
#include "emulator/memory/undo.hpp"

namespace hecaton::c64 {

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

  /// One turn of a loop that leaves the unit just as it found it. Until something lands, any number
  /// of turns can be credited without being run.
  struct Spin {
    Cycle cycles = 0;
    u64 instructions = 0;
    Mix mix;
  };

  void leave_checkpoint();
  [[nodiscard]] bool is_as_at_checkpoint() const;
  std::optional<Cycle> try_to_park(Cycle due, Cycle limit, u64* mix);
  Cycle run_again(Cycle until, u64* mix);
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
  /// It begins at the checkpoint.
  std::optional<Spin> spin_;
  /// Runs with no store that are to pass before the next look for a spin.
  u32 patience_ = 1;
};

}  // namespace hecaton::c64
