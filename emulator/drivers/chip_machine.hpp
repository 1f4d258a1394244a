#pragma once

#include "emulator/drivers/functional_driver.hpp"
#include "emulator/drivers/timed_driver.hpp"

namespace hecaton {

/// One chip of shared processors: functional, timed, or first one and then the other. It runs
/// alone, or a window at a time as part of a Cluster.
class ChipMachine final : public Machine {
public:
  /// Throws InputError if the program does not fit.
  ChipMachine(const Design& design, const Launch& launch);

  [[nodiscard]] Platform& platform() { return platform_; }

  [[nodiscard]] Probes& probes() override { return platform_.probes(); }
  [[nodiscard]] GuestMemory& memory() override { return platform_.memory(); }
  Outcome run() override;
  [[nodiscard]] Totals totals() const override;
  [[nodiscard]] Counter counters() const override;
  [[nodiscard]] std::vector<ThreadStatus> threads() const override { return platform_.threads(); }
  [[nodiscard]] std::vector<Grid> grids() const override;
  [[nodiscard]] Shortcuts shortcuts() const override;
  void set_registers(u32 thread, const isa::Registers& registers) override {
    platform_.processors()[thread].registers = registers;
  }
  void set_breakpoints(const std::set<Address>& addresses) override {
    platform_.storage().code().set_breakpoints(addresses);
  }
  [[nodiscard]] std::string describe_word(u32 /*thread*/, Address word) const override {
    return platform_.extension().describe_word(word);
  }

  // For a Cluster

  /// The first cycle in which anything can happen on the chip.
  [[nodiscard]] Cycle next() const { return untimed_ ? untimed_->next() : timed_->next(); }
  /// Does all that comes before `end`, and nothing later.
  void run_until(Cycle end);
  /// Moves the clock to where the whole machine has got, and serves the system calls that wait.
  void serve_postponed_calls(const Totals& now);
  void stop_at(Cycle end);

private:
  void end_fast_forward();

  RunSettings settings_;
  Platform platform_;
  /// Both are there while the chip is fast-forwarded.
  std::unique_ptr<FunctionalDriver> untimed_;
  std::unique_ptr<TimedDriver> timed_;
};

}  // namespace hecaton
