#pragma once

#include "emulator/drivers/functional_driver.hpp"
#include "emulator/machines/c64/chip_machine.hpp"

namespace hecaton::c64 {

class FunctionalMachine final : public ChipMachine {
public:
  FunctionalMachine(const Config& config, const loader::Program& program, host::Process& process,
                    const RunSettings& settings, u32 number = 0)
      : settings_(settings),
        chip_(config, program, process, settings.seed, number),
        driver_(chip_, settings.seed) {}

  [[nodiscard]] Chip& chip() override { return chip_; }
  [[nodiscard]] const Chip& chip() const override { return chip_; }
  Outcome run() override { return driver_.run(settings_).value_or(Outcome{}); }
  [[nodiscard]] Cycle next() const override { return driver_.next(); }
  void run_until(Cycle end) override { driver_.run_until(end); }
  void serve_calls(const Totals& now) override { driver_.serve_calls(now); }
  void stop_at(Cycle /*end*/) override {}

  [[nodiscard]] Totals totals() const override { return {driver_.now(), chip_.instructions(), 0}; }
  [[nodiscard]] Counter counters() const override;

private:
  RunSettings settings_;
  Chip chip_;
  FunctionalChip driver_;
};

}  // namespace hecaton::c64
