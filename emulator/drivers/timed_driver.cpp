#include "emulator/drivers/timed_driver.hpp"

namespace hecaton {

TimedDriver::TimedDriver(const Design& design, Platform& platform, const Launch& launch)
    : model_(design, platform, *this),
      processors_(&platform.processors()),
      lookahead_(std::min(model_.lookahead(), longest_run)),
      wheel_(processors_->size()),
      translations_(RunAhead::style(model_), platform.storage().code(), launch.settings.translation,
                    launch.translators),
      interferences_(processors_->size()) {
  runners_.reserve(processors_->size());
  for (u32 id = 0; id < processors_->size(); ++id) {
    runners_.emplace_back(model_, id, translations_, shortcuts_);
  }
}

void TimedDriver::start(Cycle now) {
  now_ = now;
  wheel_.advance(now);
  for (u32 id = 0; id < processors_->size(); ++id) {
    step_by(id, now);
  }
}

Outcome TimedDriver::run(const RunSettings& settings) {
  while (!model_.stopped()) {
    const Cycle first = next();
    if (first == never) {
      return model_.finish(now_ + 1, Outcome::deadlocked());
    }
    if (first >= settings.max_cycles) {
      return model_.finish(settings.max_cycles, Outcome::limited());
    }
    run_cycle(first, settings.max_cycles);
    if (settings.interrupted(now_) && !model_.stopped()) [[unlikely]] {
      model_.halt(Outcome::interrupted());
    }
  }
  return model_.finish(now_, {});
}

void TimedDriver::run_until(Cycle end) {
  for (Cycle first = next(); first < end; first = next()) {
    run_cycle(first, end);
  }
}

void TimedDriver::run_cycle(Cycle now, Cycle limit) {
  now_ = now;
  wheel_.advance(now);
  if (model_.begin_cycle(now)) {
    wheel_.take([&](u32 id) { visit(id, limit); });
    model_.end_cycle();
  }
}

void TimedDriver::visit(u32 id, Cycle limit) {
  const Processor& processor = (*processors_)[id];
  Cycle due = processor.clock.ready_at();
  if (due <= now_) {
    runners_[id].commit();
    due = model_.step(id);
    Platform& platform = model_.platform();
    const bool issued =
        processor.clock.ready_at() == now_ + platform.config().cycles_per_instruction;
    if (issued && interferences_[id] == 0 && !processor.takes_interrupt() &&
        !processor.pipeline.blocked && now_ < platform.probes().stepping_from()) {
      due = runners_[id].run(now_ + lookahead_, std::min(limit, platform.probes().stepping_from()));
    }
  }
  wheel_.schedule(id, due);
}

void TimedDriver::step_by(u32 id, Cycle cycle) {
  const Cycle due = std::max(cycle, (*processors_)[id].clock.ready_at());
  if (due < wheel_.due(id)) {
    wheel_.schedule(id, due);
  }
}

void TimedDriver::expect_interference(ProcessorRange range) {
  for (u32 id = range.first; id < range.end; ++id) {
    ++interferences_[id];
  }
}

void TimedDriver::interfere(ProcessorRange range) {
  for (u32 id = range.first; id < range.end; ++id) {
    --interferences_[id];
    runners_[id].rewind(now_);
    step_by(id, now_);
  }
}

}  // namespace hecaton
