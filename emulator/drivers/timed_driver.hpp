#pragma once

#include "emulator/drivers/functional_driver.hpp"
#include "emulator/engine/timing_wheel.hpp"
#include "emulator/machines/c64/chip_machine.hpp"
#include "emulator/processor/run_ahead.hpp"

namespace hecaton::c64 {

/// Drives the timing model quickly, and to the same cycle as stepping everything in every cycle:
/// units run ahead on their own, and meet the rest of the chip in a timing wheel.
class TimedMachine final : public ChipMachine, Scheduler {
public:
  TimedMachine(const Config& config, const loader::Program& program, host::Process& process,
               const RunSettings& settings, u32 number = 0);

  [[nodiscard]] Chip& chip() override { return chip_.chip(); }
  [[nodiscard]] const Chip& chip() const override { return chip_.chip(); }
  Outcome run() override;
  [[nodiscard]] Cycle next() const override { return untimed_ ? untimed_->next() : next_timed(); }
  void run_until(Cycle end) override;
  void serve_calls(const Totals& now) override {
    untimed_ ? untimed_->serve_calls(now) : chip_.serve_calls(now);
  }
  void stop_at(Cycle end) override { chip_.finish(end, {}); }

  [[nodiscard]] Totals totals() const override { return chip_.totals(); }
  [[nodiscard]] Counter counters() const override { return chip_.counters(); }
  [[nodiscard]] std::vector<Grid> grids() const override {
    return {{"sram_banks", "SRAM bank", "requests", 20},
            {"dram_banks", "DRAM bank", "requests", 8}};
  }

private:
  void step_by(u32 unit, Cycle cycle) override;
  void expect_landing(UnitRange units) override;
  void land(UnitRange units) override;
  [[nodiscard]] Cycle next_timed() const {
    return chip_.stopped() ? never : std::min(wheel_.next(), chip_.next_event());
  }
  void start_timing(Cycle now);
  void run_cycle(Cycle now, Cycle limit);
  void visit(u32 id, Cycle limit);

  RunSettings settings_;
  TimedChip chip_;
  /// Runs the chip while it is fast-forwarded.
  std::unique_ptr<FunctionalChip> untimed_;
  Cycle transit_;
  Cycle now_ = 0;
  TimingWheel wheel_;
  std::vector<RunAhead> runners_;
  /// A unit for which anything is announced keeps step with the chip.
  std::vector<u32> landings_;
};

}  // namespace hecaton::c64
