#pragma once

#include "emulator/drivers/turns.hpp"
#include "emulator/machines/c64/chip.hpp"
#include "emulator/processor/functional_core.hpp"

namespace hecaton::c64 {

/// Runs a chip with no timing model. Units take turns, every access is done at once, and the clock
/// advances by one for each instruction of any unit.
class FunctionalChip final : ASwitch::Client {
public:
  FunctionalChip(Chip& chip, u64 seed);

  /// Runs to the end, and returns the outcome; or until `pause`, and returns none.
  std::optional<Outcome> run(const RunSettings& settings);
  void pause() { paused_ = true; }
  [[nodiscard]] bool paused() const { return paused_; }

  [[nodiscard]] Cycle now() const { return now_; }
  [[nodiscard]] Cycle next() const;
  /// Where a run is cut into pieces changes nothing.
  void run_until(Cycle end);
  void serve_calls(const Totals& now);

private:
  struct Turn {
    u32 unit = 0;
    Cycle end = 0;
  };

  void visit(const ASwitch::Visit& visit) override;
  void alert(u32 unit) override;

  void enqueue(u32 id);
  /// True if the turn is over.
  bool go_on(Turn turn, Cycle end);
  Window stack_of(u32 id);
  void step(u32 id);
  void perform(const Transfer& transfer);
  void serve(u32 id, const isa::Request& request);

  Chip* chip_;
  PageCache pages_;
  Turns turns_;
  std::optional<Turn> turn_;
  Cycle now_ = 0;
  bool paused_ = false;
};

}  // namespace hecaton::c64
