#include "emulator/drivers/timed_driver.hpp"

namespace hecaton {

TimedDriver::TimedDriver(const Design& design, Platform& platform, const Launch& launch)
    : model_(design, platform, *this),
      processors_(&platform.processors()),
      probes_(&platform.probes()),
      lookahead_(std::min(model_.lookahead(), longest_run)),
      pace_(platform.config().cycles_per_instruction),
      wheel_(processors_->size()),
      translations_(RunAhead::style(model_), platform.storage().code(), launch.settings.translation,
                    launch.translators),
      interferences_(processors_->size()) {
  runners_.reserve(processors_->size());
  for (u32 id = 0; id < processors_->size(); ++id) {
    runners_.emplace_back(model_, id, translations_, shortcuts_);
    const u32 sharers = platform.config().processors_per_fpu;
    const u32 first = id - (id % sharers);
    fpu_users_.push_back({first, std::min(first + sharers, processors_->size())});
  }
}

void TimedDriver::start(Cycle now) {
  now_ = now;
  wheel_.advance(now);
  for (u32 id = 0; id < processors_->size(); ++id) {
    runners_[id].check_protection();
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
    if (std::exchange(protection_may_change_, false)) [[unlikely]] {
      std::ranges::for_each(runners_, &RunAhead::check_protection);
    }
    wheel_.take([&](u32 id) { wheel_.schedule(id, visit(id, limit)); });
    model_.end_cycle();
  }
}

/// Returns when the processor is next due.
Cycle TimedDriver::visit(u32 id, Cycle limit) {
  Processor& processor = (*processors_)[id];
  if (processor.clock.ready_at() > now_) {
    return processor.clock.ready_at();
  }
  runners_[id].commit();
  if (may_run_ahead(id) && !processor.announced && !runners_[id].must_step()) {
    processor.come_to(now_);
    if (const Cycle due = run_ahead(id, limit); due > now_) {
      return due;
    }
  }
  const Cycle due = model_.step(id);
  const bool issued = processor.clock.ready_at() == now_ + pace_;
  return issued && may_run_ahead(id) && !runners_[id].must_step() ? run_ahead(id, limit) : due;
}

bool TimedDriver::may_run_ahead(u32 id) const {
  const Processor& processor = (*processors_)[id];
  return interferences_[id] == 0 && !processor.takes_interrupt() && !processor.pipeline.blocked &&
         now_ < probes_->stepping_from();
}

Cycle TimedDriver::run_ahead(u32 id, Cycle limit) {
  return runners_[id].run(
      {now_ + lookahead_, fpu_limit(id), std::min(limit, probes_->stepping_from())});
}

/// Within a cycle, the processor with the lower number asks first.
Cycle TimedDriver::fpu_limit(u32 id) const {
  Cycle limit = now_ + lookahead_;
  for (u32 other = fpu_users_[id].first; other < fpu_users_[id].end; ++other) {
    if (other == id) {
      continue;
    }
    const Processor& sharer = (*processors_)[other];
    const Wait wait = sharer.clock.waiting();
    Cycle first_use = now_;
    if (wait == Wait::asleep || wait == Wait::halted) {
      first_use = std::min(wheel_.due(other), model_.next_arrival());
    } else if ((wait == Wait::none || wait == Wait::fpu) && sharer.pipeline.unresolved == 0 &&
               interferences_[other] == 0) {
      first_use = wheel_.due(other);
    }
    limit = std::min(limit, std::min(first_use, limit) + (other > id ? 1 : 0));
  }
  return std::max(limit, now_ + 1);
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
  protection_may_change_ = protection_may_change_ || range.end - range.first == processors_->size();
}

}  // namespace hecaton
