#include "emulator/simulation.hpp"

#include <fmt/format.h>

#include <chrono>

#include "loader/input.hpp"

namespace hecaton {

Simulation::Simulation(Description description, loader::Program program,
                       host::Environment environment, RunSettings settings, host::Console& console)
    : description_(std::move(description)),
      program_(std::move(program)),
      environment_(std::move(environment)),
      settings_(std::move(settings)),
      process_(environment_, console) {
  if (program_.machine && *program_.machine != description_.base()) {
    throw InputError(program_.name, fmt::format("built for {}, so it cannot run on {}",
                                                *program_.machine, description_.base()));
  }
  settings_.max_cycles = std::min(settings_.max_cycles, end_of_time);
  type_ = &machine_type(description_.base(), program_.name);
  machine_ = type_->build(description_, {&program_, &process_, settings_});
  machine_->probes().events = &events_;
}

const loader::Symbols& Simulation::symbols() const {
  return symbols_ ? *symbols_ : symbols_.emplace(program_.file);
}

RunResult Simulation::run() {
  const auto start = std::chrono::steady_clock::now();
  Outcome outcome = machine_->run();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const Totals totals = machine_->totals();
  return {.outcome = std::move(outcome),
          .totals = totals,
          .regions = process_.regions().all(totals),
          .counters = machine_->counters(),
          .threads = machine_->threads(),
          .grids = machine_->grids(),
          .host_seconds = elapsed.count()};
}

}  // namespace hecaton
