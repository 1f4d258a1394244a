#include "emulator/drivers/cluster.hpp"

#include <deque>

#include "emulator/engine/part_probes.hpp"

namespace hecaton {

Cluster::Cluster(const Design& design, const Launch& launch,
                 const std::function<std::unique_ptr<Interconnect>(const Chips&)>& connect)
    : settings_(launch.settings), threads_per_chip_(design.processors.count) {
  Launch own = launch;
  own.translators = &translators_;
  for (own.chip = 0; own.chip < design.processors.chips; ++own.chip) {
    own.settings.seed = settings_.seed * ((u64{2} * own.chip) + 1);
    chips_.push_back(std::make_unique<ChipMachine>(design, own));
  }
  interconnect_ = connect(chips_);
}

Outcome Cluster::run() {
  std::deque<PartProbes> parts;
  for (const auto& chip : chips_) {
    chip->probes() = parts.emplace_back(probes_).probes();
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
  const Cycle window = interconnect_->latency();
  for (Cycle first = next(); first != never; first = next()) {
    const Cycle end = std::min(first - (first % window) + window, settings_.max_cycles);
    run_window(end, team);
    translators_.serve_requests();
    now_ = end;
    interconnect_->exchange();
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
  if (probes_.events->any()) {
    // Where every instruction is stepped, subscribers hear of all chips in order of cycle.
    for (now_ = next(); now_ < end; now_ = next()) {
      const Cycle until = std::clamp(probes_.stepping_from(), now_ + 1, end);
      for (const auto& chip : chips_) {
        chip->run_until(until);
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

void Cluster::serve_calls() {
  const auto calls = [](const auto& chip) {
    return chip->platform().system_calls().any_postponed();
  };
  if (std::ranges::none_of(chips_, calls) || outcome()) {
    return;
  }
  const Totals now = totals();
  for (const auto& chip : chips_) {
    chip->serve_postponed_calls(now);
    if (chip->platform().processors().outcome()) {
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
    if (std::optional<Outcome> ended = chips_[number]->platform().processors().outcome()) {
      if (ended->fault) {
        ended->fault->thread += number * threads_per_chip_;
      }
      return ended;
    }
  }
  return std::nullopt;
}

}  // namespace hecaton
