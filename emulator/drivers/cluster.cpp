#include "emulator/drivers/cluster.hpp"

#include <deque>

#include "emulator/drivers/timed_driver.hpp"
#include "emulator/engine/part_probes.hpp"
#include "emulator/machines/c64/functional_machine.hpp"
#include "loader/input.hpp"

namespace hecaton::c64 {
namespace {

/// A functional chip retires one instruction in a cycle, so it needs long windows.
constexpr Cycle functional_link_latency = 16384;

std::unique_ptr<ChipMachine> build_chip(const Config& config, const loader::Program& program,
                                        host::Process& process, const RunSettings& settings,
                                        u32 number) {
  if (settings.functional) {
    return std::make_unique<FunctionalMachine>(config, program, process, settings, number);
  }
  return std::make_unique<TimedMachine>(config, program, process, settings, number);
}

}  // namespace

std::unique_ptr<Machine> build_machine(const Description& description,
                                       const loader::Program& program, host::Process& process,
                                       const RunSettings& settings) {
  const Config config(description);
  if (config.chips.count() == 1) {
    return build_chip(config, program, process, settings, 0);
  }
  return std::make_unique<Cluster>(config, program, process, settings);
}

Cluster::Cluster(Config config, const loader::Program& program, host::Process& process,
                 const RunSettings& settings)
    : settings_(settings),
      units_(config.units()),
      width_(config.chips.x * config.chips.y),
      exchange_(std::make_unique<LocalExchange>(config.chips.count())) {
  if (!program.machine) {
    throw InputError(program.name, "built for Linux, and so runs on one chip only");
  }
  config.link.latency = settings.functional ? functional_link_latency : config.link.latency;
  window_ = config.link.latency;
  RunSettings own = settings;
  for (u32 number = 0; number < config.chips.count(); ++number) {
    own.seed = settings.seed * ((u64{2} * number) + 1);
    chips_.push_back(build_chip(config, program, process, own, number));
  }
}

Outcome Cluster::run() {
  std::deque<PartProbes> parts;
  for (u32 number = 0; number < chips_.size(); ++number) {
    chips_[number]->probes() = parts.emplace_back(probes_).probes();
  }
  Outcome outcome = run_windows();
  for (u32 number = 0; number < chips_.size(); ++number) {
    chips_[number]->stop_at(now_);
    chips_[number]->probes() = {};
    parts[number].hand_over();
  }
  return outcome;
}

Outcome Cluster::run_windows() {
  const u64 wanted =
      settings_.host_threads != 0 ? settings_.host_threads : HostThreads::available();
  HostThreads team(probes_.events->any() ? 1 : static_cast<u32>(std::min(wanted, chips_.size())));
  for (Cycle first = next(); first != never; first = next()) {
    const Cycle end = std::min(first - (first % window_) + window_, settings_.max_cycles);
    run_window(end, team);
    now_ = end;
    trade_parcels();
    if (end < settings_.max_cycles) {
      serve_calls();
    }
    if (const std::optional<Outcome> ended = outcome()) {
      return *ended;
    }
    if (end == settings_.max_cycles) {
      return Outcome::limited();
    }
    if (settings_.interrupted(now_)) {
      return Outcome::interrupted();
    }
  }
  return Outcome::deadlocked();
}

void Cluster::run_window(Cycle end, HostThreads& team) {
  if (probes_.every_instruction()) {
    // An observer hears of all chips in order of cycle.
    for (now_ = next(); now_ < end; now_ = next()) {
      for (const auto& chip : chips_) {
        chip->run_until(now_ + 1);
      }
    }
    return;
  }
  const auto has_work = [end](const auto& chip) { return chip->next() < end; };
  if (std::ranges::count_if(chips_, has_work) > 1) {
    team.run(static_cast<u32>(chips_.size()), [&](u32 number) { chips_[number]->run_until(end); });
  } else if (const auto busy = std::ranges::find_if(chips_, has_work); busy != chips_.end()) {
    (*busy)->run_until(end);
  }
}

void Cluster::trade_parcels() {
  for (const auto& chip : chips_) {
    exchange_->post(chip->chip().a_switch().take_departures());
  }
  for (u32 number = 0; number < chips_.size(); ++number) {
    for (const Hop& hop : exchange_->collect(number)) {
      chips_[number]->chip().a_switch().expect(hop);
    }
  }
}

void Cluster::serve_calls() {
  const auto calls = [](const auto& chip) { return chip->chip().has_callers(); };
  if (std::ranges::none_of(chips_, calls) || outcome()) {
    return;
  }
  const Totals now = totals();
  for (const auto& chip : chips_) {
    chip->serve_calls(now);
    if (chip->chip().outcome()) {
      return;
    }
  }
}

Cycle Cluster::next() const {
  Cycle first = never;
  for (const auto& chip : chips_) {
    first = std::min(first, chip->next());
  }
  return first;
}

/// Of several in one window, the lowest chip's stands.
std::optional<Outcome> Cluster::outcome() const {
  for (u32 number = 0; number < chips_.size(); ++number) {
    if (std::optional<Outcome> ended = chips_[number]->chip().outcome()) {
      if (ended->fault) {
        ended->fault->thread += number * units_;
      }
      return ended;
    }
  }
  return std::nullopt;
}

}  // namespace hecaton::c64
