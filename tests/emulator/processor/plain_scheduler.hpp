#pragma once

#include <map>

#include "emulator/processor/timing_model.hpp"

namespace hecaton::test {

/// The reference for the fast engine: every processor is offered every cycle, and none runs ahead.
/// It also counts for itself, cycle by cycle, what each processor does.
class PlainScheduler final : public Machine, Scheduler {
public:
  PlainScheduler(const Design& design, const Launch& launch);

  [[nodiscard]] Platform& platform() { return platform_; }

  [[nodiscard]] Probes& probes() override { return platform_.probes(); }
  [[nodiscard]] GuestMemory& memory() override { return platform_.memory(); }
  Outcome run() override;
  [[nodiscard]] Totals totals() const override { return model_.totals(); }
  /// Those of the model, but with this scheduler's own split of each processor's cycles.
  [[nodiscard]] Counter counters() const override;
  [[nodiscard]] std::vector<ThreadStatus> threads() const override { return platform_.threads(); }

private:
  struct Tally {
    std::array<Cycle, wait_causes> waits{};
    Cycle memory = 0;
    Cycle fence = 0;
    /// Cycles in which it began an instruction or a trap, whether or not that retired.
    Cycle attempts = 0;
    Wait last = Wait::none;
  };

  void step_by(u32 /*id*/, Cycle /*cycle*/) override {}
  void expect_interference(ProcessorRange /*range*/) override {}
  void interfere(ProcessorRange /*range*/) override {}

  [[nodiscard]] bool is_stuck() const;
  void offer(u32 id, Cycle now);

  Platform platform_;
  TimingModel model_;
  Cycle limit_;
  std::vector<Tally> tallies_;
};

}  // namespace hecaton::test
