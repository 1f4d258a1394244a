#pragma once

#include <vector>

#include "emulator/engine/progress.hpp"
#include "emulator/memory/undo.hpp"
#include "emulator/processor/private_core.hpp"
#include "emulator/processor/timing_model.hpp"
#include "emulator/translator/translations.hpp"

namespace hecaton {

/// Runs one processor ahead of the chip for as long as it uses only its own registers and its
/// granted memory.
///
/// Whatever touches those from outside is announced one lookahead before it does, so that far ahead
/// is safe. To go further, the processor leaves a checkpoint and logs its stores. If something then
/// arrives in its past, it goes back to the checkpoint and runs again to that cycle.
class RunAhead {
public:
  /// That of the translations that it needs.
  static translator::Style style(const TimingModel& model);

  RunAhead(TimingModel& model, u32 id, translator::Translations& translations,
           Shortcuts& shortcuts);

  struct Bounds {
    /// Nothing is announced for the processor before this cycle.
    Cycle horizon = 0;
    /// Nor can another ask for its FPU before this one.
    Cycle fpu_limit = 0;
    Cycle limit = 0;
  };

  /// Runs from the processor's clock. Returns when the processor should next be visited.
  Cycle run(const Bounds& bounds);
  /// True if the next instruction is surely one that has to be stepped.
  [[nodiscard]] bool must_step() const;
  /// After anything that may have changed what is protected.
  void check_protection();

  /// The chip has caught up: nothing can arrive in the processor's past any more.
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

  /// One turn of a loop that leaves the processor just as it found it. Until something interferes,
  /// any number of turns can be credited without being run.
  struct Spin {
    Cycle cycles = 0;
    u64 instructions = 0;
    Mix mix;
  };

  void leave_checkpoint();
  [[nodiscard]] bool is_as_at_checkpoint() const;
  std::optional<Cycle> try_to_park(Cycle due, Cycle limit, u64* mix);
  Cycle run_again(Cycle until, u64* mix);
  Cycle speculate(Cycle due, const Bounds& bounds, u64* mix);
  [[nodiscard]] bool next_uses_fpu() const;

  /// A few instructions are not worth the way into translated code, and should not count as hot.
  enum class Engine : u8 { interpreter, any };
  template <Engine engine>
  Cycle proceed(Cycle limit, u64* mix);
  void restore();

  Platform* platform_;
  Processor* processor_;
  u32 thread_;
  PrivateCore core_;
  translator::Translations* translations_;
  Shortcuts* shortcuts_;
  bool speculating_ = false;
  /// A checkpoint costs more than a short run saves, so after one this many chances are let pass.
  u32 abstentions_ = 0;
  /// How far to go past the horizon: it grows while the processor is left alone.
  Cycle reach_;
  std::size_t logged_ = 0;
  std::vector<Undo> log_;
  Checkpoint checkpoint_;
  /// It begins at the checkpoint.
  std::optional<Spin> spin_;
  /// Looking for a spin costs time, so the next look waits for this many runs without a store.
  u32 patience_ = 1;
};

}  // namespace hecaton
