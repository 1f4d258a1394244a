#pragma once

#include "emulator/engine/timing_wheel.hpp"
#include "emulator/processor/run_ahead.hpp"

namespace hecaton {

/// Drives the timing model quickly, and to the same cycle as stepping everything in every cycle:
/// processors run ahead on their own, and meet the rest of the chip in a timing wheel.
class TimedDriver final : Scheduler {
public:
  TimedDriver(const Design& design, Platform& platform, const Launch& launch);
  TimedDriver(const TimedDriver&) = delete;
  TimedDriver& operator=(const TimedDriver&) = delete;
  ~TimedDriver() = default;

  [[nodiscard]] TimingModel& model() { return model_; }
  [[nodiscard]] const TimingModel& model() const { return model_; }
  [[nodiscard]] Shortcuts shortcuts() const { return translations_.shortcuts() += shortcuts_; }

  /// Takes the processors as they are at `now`: just booted, or fast-forwarded.
  void start(Cycle now);
  Outcome run(const RunSettings& settings);
  /// The first cycle in which anything can happen.
  [[nodiscard]] Cycle next() const {
    return model_.stopped() ? never : std::min(wheel_.next(), model_.next_event());
  }
  /// Does all that comes before `end`, and nothing later.
  void run_until(Cycle end);

private:
  void step_by(u32 id, Cycle cycle) override;
  void expect_interference(ProcessorRange range) override;
  void interfere(ProcessorRange range) override;

  void run_cycle(Cycle now, Cycle limit);
  Cycle visit(u32 id, Cycle limit);
  [[nodiscard]] bool may_run_ahead(u32 id) const;
  Cycle run_ahead(u32 id, Cycle limit);
  [[nodiscard]] Cycle fpu_limit(u32 id) const;

  TimingModel model_;
  Processors* processors_;
  const Probes* probes_;
  Cycle lookahead_;
  Cycle pace_;
  Cycle now_ = 0;
  /// A write to a shared register interferes with every processor.
  bool protection_may_change_ = false;
  TimingWheel wheel_;
  Shortcuts shortcuts_;
  translator::Translations translations_;
  std::vector<RunAhead> runners_;
  /// A processor that expects any interference keeps step with the chip.
  std::vector<u32> interferences_;
  /// For each processor, those that use its FPU, itself included.
  std::vector<ProcessorRange> fpu_users_;
};

}  // namespace hecaton
