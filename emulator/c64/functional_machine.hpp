#pragma once

#include <deque>
#include <set>

#include "emulator/c64/chip.hpp"
#include "emulator/engine/functional_core.hpp"

namespace hecaton::c64 {

/// The chip with no timing model. Units take turns, every access is done at once, and the clock
/// advances by one for each instruction of any unit.
class FunctionalMachine final : public Machine {
public:
  FunctionalMachine(const Config& config, const loader::Program& program, host::Process& process,
                    const RunSettings& settings);

  Outcome run() override;
  [[nodiscard]] Totals totals() const override { return {now_, chip_.instructions(), 0}; }
  [[nodiscard]] Counter counters() const override;
  [[nodiscard]] std::vector<ThreadStatus> threads() const override { return chip_.threads(); }

private:
  /// Where a unit is waiting for its turn.
  struct Place {
    bool queued = false;
    Cycle timer = never;
  };

  void enqueue(u32 id);
  void take_turn(u32 id);
  Window stack_of(u32 id);
  void step(u32 id);
  void perform(const Transfer& transfer);
  void serve(u32 id, const isa::Request& request);

  RunSettings settings_;
  Chip chip_;
  PageCache pages_;
  Random turn_lengths_;
  Cycle now_ = 0;
  std::deque<u32> ready_;
  std::set<std::pair<Cycle, u32>> timers_;
  std::vector<Place> places_;
};

}  // namespace hecaton::c64
