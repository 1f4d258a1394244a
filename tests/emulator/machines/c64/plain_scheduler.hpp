#pragma once

#include "emulator/machines/c64/timed_chip.hpp"

namespace hecaton::test {

/// The reference for the fast engine: every unit is offered every cycle, and none runs ahead.
class PlainScheduler final : public Machine, c64::Scheduler {
public:
  PlainScheduler(const c64::Config& config, const loader::Program& program, host::Process& process,
                 const RunSettings& settings)
      : chip_(config, program, process, settings.seed, *this), limit_(settings.max_cycles) {}

  [[nodiscard]] Probes& probes() override { return chip_.chip().probes(); }
  [[nodiscard]] GuestMemory& memory() override { return chip_.chip(); }
  Outcome run() override {
    for (Cycle now = 0;; ++now) {
      if (is_stuck()) {
        return chip_.finish(now, Outcome::deadlocked());
      }
      if (now == limit_ || !chip_.begin_cycle(now)) {
        return chip_.finish(now, Outcome::limited());
      }
      for (u32 id = 0; id < chip_.chip().config().units(); ++id) {
        if (chip_.chip().unit(id).clock.ready_at() <= now) {
          chip_.step(id);
        }
      }
      chip_.end_cycle();
    }
  }

  [[nodiscard]] Totals totals() const override { return chip_.totals(); }
  [[nodiscard]] Counter counters() const override { return chip_.counters(); }
  [[nodiscard]] std::vector<ThreadStatus> threads() const override {
    return chip_.chip().threads();
  }
  [[nodiscard]] const c64::Chip& chip() const { return chip_.chip(); }

private:
  void step_by(u32 /*unit*/, Cycle /*cycle*/) override {}
  void expect_landing(c64::UnitRange /*units*/) override {}
  void land(c64::UnitRange /*units*/) override {}

  [[nodiscard]] bool is_stuck() const {
    for (u32 id = 0; id < chip_.chip().config().units(); ++id) {
      if (chip_.chip().unit(id).clock.ready_at() != never) {
        return false;
      }
    }
    return chip_.next_event() == never;
  }

  c64::TimedChip chip_;
  Cycle limit_;
};

}  // namespace hecaton::test
