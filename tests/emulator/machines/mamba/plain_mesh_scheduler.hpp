#pragma once

#include "emulator/machines/mamba/timed/system.hpp"
#include "tests/emulator/machines/mamba/cycle_tally.hpp"

namespace hecaton::test {

/// The reference for the fast engine: every node is stepped in every cycle. It also counts for
/// itself what each thread does with its cycles.
class PlainMeshScheduler final : public Machine {
public:
  PlainMeshScheduler(const mamba::Config& config, const Launch& launch)
      : model_(config, *launch.program, *launch.process, launch.settings.seed, [](u32, Cycle) {}),
        tally_(model_),
        limit_(launch.settings.max_cycles) {}

  [[nodiscard]] mamba::System& system() { return model_.system(); }
  [[nodiscard]] Probes& probes() override { return model_.system().probes(); }
  [[nodiscard]] GuestMemory& memory() override { return model_.system(); }
  Outcome run() override {
    const mamba::Config& config = model_.system().config();
    for (Cycle now = 0;; ++now) {
      while (model_.next_tick() < now + config.network.core_latency) {
        model_.tick();
      }
      if (is_stuck()) {
        return model_.finish(now, Outcome::deadlocked());
      }
      const bool goes_on = now < limit_ && model_.handle_events(now);
      tally_.note_returns(now);
      if (!goes_on) {
        return model_.finish(now, Outcome::limited());
      }
      for (u32 node = 0; node < config.nodes(); ++node) {
        tally_.step(node, now);
      }
    }
  }

  [[nodiscard]] Totals totals() const override { return model_.totals(); }
  [[nodiscard]] Counter counters() const override {
    Counter all = model_.counters();
    tally_.put_into(all, totals().cycles);
    return all;
  }
  [[nodiscard]] std::vector<ThreadStatus> threads() const override {
    return model_.system().threads();
  }

private:
  bool is_stuck() {
    for (u32 node = 0; node < model_.system().config().nodes(); ++node) {
      if (model_.node(node).due() != never) {
        return false;
      }
    }
    return model_.network_empty() && model_.next_event() == never;
  }

  mamba::TimedSystem model_;
  CycleTally tally_;
  Cycle limit_;
};

}  // namespace hecaton::test
