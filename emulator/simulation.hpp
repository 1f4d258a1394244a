#pragma once

#include "emulator/engine/events.hpp"
#include "emulator/machines.hpp"
#include "loader/symbols.hpp"

namespace hecaton {

/// Everything that a run leaves behind.
struct RunResult {
  Outcome outcome;
  Totals totals;
  std::vector<Region> regions;
  Counter counters;
  std::vector<ThreadStatus> threads;
  std::vector<Grid> grids;
  double host_seconds = 0;
};

/// One program on one machine. Simulations share nothing, so several can run in one process.
class Simulation {
public:
  /// Throws InputError if the program was built for another machine, or does not fit this one.
  Simulation(Description description, loader::Program program, host::Environment environment,
             RunSettings settings, host::Console& console);

  // Before the run. Each argument must outlive it.
  [[nodiscard]] Events& events() { return events_; }
  void count_instructions(ThreadMixes& mixes) { machine_->probes().mixes = &mixes; }
  void count_contention(HotWords& words) { machine_->probes().hot_words = &words; }
  void on_region(Regions::Listener listener) { process_.regions().listen(std::move(listener)); }

  /// Runs to the end. Call it once.
  RunResult run();

  [[nodiscard]] const Description& description() const { return description_; }
  [[nodiscard]] const loader::Program& program() const { return program_; }
  [[nodiscard]] const host::Environment& environment() const { return environment_; }
  [[nodiscard]] const RunSettings& settings() const { return settings_; }
  [[nodiscard]] Machine& machine() { return *machine_; }
  [[nodiscard]] host::Process& process() { return process_; }
  [[nodiscard]] const MachineType& type() const { return *type_; }
  [[nodiscard]] const GuestMemory& memory() const { return machine_->memory(); }
  [[nodiscard]] const GuestMemory& memory_of(u32 thread) const {
    return machine_->memory_of(thread);
  }
  [[nodiscard]] std::optional<u32> chip_of(u32 thread) const { return machine_->chip_of(thread); }
  [[nodiscard]] const Probes& probes() const { return machine_->probes(); }
  [[nodiscard]] const loader::Symbols& symbols() const;

private:
  Description description_;
  loader::Program program_;
  host::Environment environment_;
  RunSettings settings_;
  Events events_;
  host::Process process_;
  const MachineType* type_ = nullptr;
  std::unique_ptr<Machine> machine_;
  /// Read at their first use.
  mutable std::optional<loader::Symbols> symbols_;
};

}  // namespace hecaton
