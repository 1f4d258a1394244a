#pragma once

#include "emulator/machines.hpp"

namespace hecaton {

/// Everything that a run leaves behind.
struct RunResult {
  Outcome outcome;
  Totals totals;
  std::vector<Region> regions;
  Counter counters;
  std::vector<ThreadStatus> threads;
  double host_seconds = 0;
};

/// One program on one machine. Simulations share nothing, so several can run in one process.
class Simulation {
public:
  /// Throws InputError if the program was built for another machine, or does not fit this one.
  Simulation(Description description, loader::Program program, host::Environment environment,
             const RunSettings& settings, host::Console& console);

  /// Runs to the end. Call it once.
  RunResult run();

  [[nodiscard]] const Description& description() const { return description_; }
  [[nodiscard]] const loader::Program& program() const { return program_; }
  [[nodiscard]] const host::Environment& environment() const { return environment_; }
  [[nodiscard]] const RunSettings& settings() const { return settings_; }

private:
  Description description_;
  loader::Program program_;
  host::Environment environment_;
  RunSettings settings_;
  host::Process process_;
  std::unique_ptr<Machine> machine_;
};

}  // namespace hecaton
