#include "emulator/machines/mamba/timed/machine.hpp"

#include <algorithm>

#include "emulator/engine/progress.hpp"
#include "emulator/machines/mamba/functional_system.hpp"

namespace hecaton::mamba {

TimedMachine::TimedMachine(const Config& config, const Launch& launch)
    : launch_(launch),
      model_(config, *launch.program, *launch.process, launch_.settings.seed,
             [this](u32 node, Cycle at) { wake(node, at); }),
      translations_(ContextRun::style(config), model_.system().memory().code(),
                    launch.settings.translation, nullptr),
      due_(config.nodes(), never) {
  model_.system().use_translations(translations_);
}

std::optional<Outcome> TimedMachine::fast_forward() {
  const auto driver = std::make_unique<FunctionalSystem>(system(), launch_);
  driver->pause_at(launch_.process->regions(), launch_.settings.fast_forward.value_or(""));
  const std::optional<Outcome> outcome = driver->run(launch_.settings);
  if (outcome) {
    return model_.finish_untimed(driver->now(), *outcome);
  }
  for (u32 node = 0; node < due_.size(); ++node) {
    model_.node(node).take_over(driver->now());
    wake(node, driver->now());
  }
  return std::nullopt;
}

/// What concerns the whole machine must find no node ahead of it.
void TimedMachine::settle_speculation(Cycle now) {
  for (const u32 node : awake_) {
    if (model_.node(node).speculates()) {
      model_.node(node).catch_up(now);
      wake(node, now);
    }
  }
}

void TimedMachine::wake(u32 node, Cycle at) {
  if (due_[node] == never) {
    awake_.push_back(node);
  }
  due_[node] = std::min(due_[node], at);
  first_due_ = std::min(first_due_, at);
}

Outcome TimedMachine::run() {
  if (!launch_.settings.fast_forward) {
    wake(0, 0);
  } else if (const std::optional<Outcome> outcome = fast_forward()) {
    return *outcome;
  }
  const Cycle core_latency = system().config().network.core_latency;
  Cycle limit = launch_.settings.max_cycles;
  Outcome at_limit = Outcome::limited();
  for (;;) {
    const auto next = [&] { return std::min({first_due_, model_.next_event(), limit}); };
    while (model_.next_tick() < next() + core_latency) {
      model_.tick();
    }
    if (first_due_ == never && model_.next_event() == never && model_.network_empty()) {
      return model_.finish(last_active() + 1, Outcome::deadlocked());
    }
    const Cycle now = next();
    if (now == limit) {
      return model_.finish(now, at_limit);
    }
    const Cycle stepping_from = std::max(probes().stepping_from(), now);
    if (model_.next_event() == now || stepping_from == now) {
      settle_speculation(now);
    }
    if (!model_.handle_events(now)) {
      return model_.finish(now, {});
    }
    if (stepping_from == now) {
      std::ranges::sort(awake_);
    }
    run_nodes(
        std::min({horizon(now), model_.next_event(), limit, std::max(stepping_from, now + 1)}));
    // No node is past this cycle.
    if (launch_.settings.interrupted(now) && now + longest_run < limit) [[unlikely]] {
      limit = now + longest_run;
      at_limit = Outcome::interrupted();
    }
  }
}

Cycle TimedMachine::horizon(Cycle now) const {
  const Config& config = system().config();
  if (!model_.network_empty()) {
    return now + (2 * config.network.core_latency);
  }
  return now + (awake_.size() == 1 ? longest_run : config.lookahead());
}

void TimedMachine::run_nodes(Cycle until) {
  first_due_ = never;
  std::erase_if(awake_, [&](u32 index) {
    Cycle& due = due_[index];
    if (due < until) {
      model_.node(index).run(until);
      due = model_.node(index).due();
    }
    first_due_ = std::min(first_due_, due);
    return due == never;
  });
}

Cycle TimedMachine::last_active() {
  Cycle last = model_.totals().cycles;
  for (u32 index = 0; index < due_.size(); ++index) {
    last = std::max(last, model_.node(index).last_active());
  }
  return last;
}

}  // namespace hecaton::mamba
