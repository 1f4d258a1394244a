#include "emulator/drivers/chip_machine.hpp"

namespace hecaton {

ChipMachine::ChipMachine(const Design& design, const Launch& launch)
    : settings_(launch.settings), platform_(design.processors, design.extension, launch) {
  if (settings_.functional || settings_.fast_forward) {
    untimed_ = std::make_unique<FunctionalDriver>(platform_, launch);
  }
  if (settings_.functional) {
    return;
  }
  timed_ = std::make_unique<TimedDriver>(design, platform_, launch);
  if (settings_.fast_forward) {
    untimed_->pause_at(launch.process->regions(), *settings_.fast_forward);
  } else {
    timed_->start(0);
  }
}

void ChipMachine::end_fast_forward() {
  timed_->start(untimed_->now());
  untimed_.reset();
}

Outcome ChipMachine::run() {
  if (untimed_) {
    if (const std::optional<Outcome> outcome = untimed_->run(settings_)) {
      stop_at(untimed_->now());
      return *outcome;
    }
    end_fast_forward();
  }
  return timed_->run(settings_);
}

void ChipMachine::run_until(Cycle end) {
  if (untimed_ && untimed_->paused()) {
    end_fast_forward();
  }
  if (untimed_) {
    untimed_->run_until(end);
  } else {
    timed_->run_until(end);
  }
}

void ChipMachine::serve_postponed_calls(const Totals& now) {
  if (untimed_) {
    untimed_->serve_postponed_calls(now);
  } else {
    timed_->model().serve_postponed_calls(now);
  }
}

void ChipMachine::stop_at(Cycle end) {
  if (timed_) {
    timed_->model().finish(end, {});
  }
}

Totals ChipMachine::totals() const {
  if (timed_) {
    return timed_->model().totals();
  }
  return {untimed_->now(), platform_.processors().instructions(), 0};
}

Counter ChipMachine::counters() const {
  if (timed_) {
    return timed_->model().counters();
  }
  Counter all = Counter::item(platform_.extension().counters());
  all.children.push_back(thread_counters(platform_));
  return all;
}

std::vector<Grid> ChipMachine::grids() const {
  return timed_ ? timed_->model().memory_system().grids() : std::vector<Grid>();
}

Shortcuts ChipMachine::shortcuts() const {
  return timed_ ? timed_->shortcuts() : untimed_->shortcuts();
}

}  // namespace hecaton
