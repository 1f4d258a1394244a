#include "emulator/drivers/timed_driver.hpp"

namespace hecaton::c64 {

TimedMachine::TimedMachine(const Config& config, const loader::Program& program,
                           host::Process& process, const RunSettings& settings, u32 number)
    : settings_(settings),
      chip_(config, program, process, settings.seed, *this, number),
      transit_(std::min(config.transit(), longest_run)),
      wheel_(config.units()),
      landings_(config.units()) {
  runners_.reserve(config.units());
  for (u32 id = 0; id < config.units(); ++id) {
    runners_.emplace_back(chip_, id);
  }
  if (!settings.fast_forward) {
    start_timing(0);
    return;
  }
  untimed_ = std::make_unique<FunctionalChip>(chip(), settings.seed);
  process.regions().on_first_entry(*settings.fast_forward, [this] { untimed_->pause(); });
}

void TimedMachine::start_timing(Cycle now) {
  untimed_.reset();
  now_ = now;
  wheel_.advance(now);
  for (u32 id = 0; id < runners_.size(); ++id) {
    step_by(id, now);
  }
}

Outcome TimedMachine::run() {
  if (untimed_) {
    if (const std::optional<Outcome> outcome = untimed_->run(settings_)) {
      return chip_.finish(untimed_->now(), *outcome);
    }
    start_timing(untimed_->now());
  }
  while (!chip_.stopped()) {
    const Cycle first = next_timed();
    if (first == never) {
      return chip_.finish(now_ + 1, Outcome::deadlocked());
    }
    if (first >= settings_.max_cycles) {
      return chip_.finish(settings_.max_cycles, Outcome::limited());
    }
    run_cycle(first, settings_.max_cycles);
    if (settings_.interrupted(now_) && !chip_.stopped()) [[unlikely]] {
      chip_.halt(Outcome::interrupted());
    }
  }
  return chip_.finish(now_, {});
}

void TimedMachine::run_until(Cycle end) {
  if (untimed_ && untimed_->paused()) {
    start_timing(untimed_->now());
  }
  if (untimed_) {
    untimed_->run_until(end);
    return;
  }
  for (Cycle first = next_timed(); first < end; first = next_timed()) {
    run_cycle(first, end);
  }
}

void TimedMachine::run_cycle(Cycle now, Cycle limit) {
  now_ = now;
  wheel_.advance(now);
  if (chip_.begin_cycle(now)) {
    wheel_.take([&](u32 id) { visit(id, limit); });
    chip_.end_cycle();
  }
}

void TimedMachine::visit(u32 id, Cycle limit) {
  const ThreadUnit& unit = chip_.chip().unit(id);
  Cycle due = unit.clock.ready_at();
  if (due <= now_) {
    runners_[id].commit();
    due = chip_.step(id);
    const bool issued = unit.clock.ready_at() == now_ + 1;
    if (issued && landings_[id] == 0 && !unit.takes_interrupt() &&
        !chip_.chip().probes().every_instruction()) {
      due = runners_[id].run(now_ + transit_, limit);
    }
  }
  wheel_.schedule(id, due);
}

void TimedMachine::step_by(u32 unit, Cycle cycle) {
  const Cycle due = std::max(cycle, chip_.chip().unit(unit).clock.ready_at());
  if (due < wheel_.due(unit)) {
    wheel_.schedule(unit, due);
  }
}

void TimedMachine::expect_landing(UnitRange units) {
  for (u32 id = units.first; id < units.end; ++id) {
    ++landings_[id];
  }
}

void TimedMachine::land(UnitRange units) {
  for (u32 id = units.first; id < units.end; ++id) {
    --landings_[id];
    runners_[id].rewind(now_);
    step_by(id, now_);
  }
}

}  // namespace hecaton::c64
