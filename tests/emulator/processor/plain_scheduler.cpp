#include "tests/emulator/processor/plain_scheduler.hpp"

namespace hecaton::test {

PlainScheduler::PlainScheduler(const Design& design, const Launch& launch)
    : platform_(design.processors, design.extension, launch),
      model_(design, platform_, *this),
      limit_(launch.settings.max_cycles),
      tallies_(design.processors.count) {}

Outcome PlainScheduler::run() {
  for (Cycle now = 0;; ++now) {
    if (is_stuck()) {
      return model_.finish(now, Outcome::deadlocked());
    }
    if (now == limit_ || !model_.begin_cycle(now)) {
      return model_.finish(now, Outcome::limited());
    }
    for (u32 id = 0; id < tallies_.size(); ++id) {
      offer(id, now);
    }
    model_.end_cycle();
  }
}

void PlainScheduler::offer(u32 id, Cycle now) {
  const Processor& processor = platform_.processors()[id];
  const ProcessorClock& clock = processor.clock;
  Tally& tally = tallies_[id];
  if (clock.ready_at() > now) {
    // A wait can be decided before it begins, as during the return from a system call.
    tally.last = now >= clock.waiting_since() ? clock.waiting() : tally.last;
    ++tally.waits.at(static_cast<std::size_t>(tally.last));
    return;
  }
  tally.last = Wait::none;
  model_.step(id);
  const Cycle operands = processor.pipeline.scoreboard.ready(processor.instruction);
  if (clock.waiting() == Wait::fetch) {
    ++tally.waits.at(static_cast<std::size_t>(Wait::fetch));
  } else if (clock.ready_at() > now) {
    ++tally.attempts;
  } else if (processor.pipeline.blocked || Scoreboard::is_reply(operands)) {
    ++tally.memory;
  } else if (operands > now) {
    ++tally.waits.at(static_cast<std::size_t>(Wait::none));
  } else {
    ++tally.fence;
  }
}

bool PlainScheduler::is_stuck() const {
  for (u32 id = 0; id < tallies_.size(); ++id) {
    if (platform_.processors()[id].clock.ready_at() != never) {
      return false;
    }
  }
  return model_.next_event() == never;
}

Counter PlainScheduler::counters() const {
  Counter all = model_.counters();
  Counter& threads = *std::ranges::find(all.children, "threads", &Counter::name);
  for (u32 id = 0; id < tallies_.size(); ++id) {
    const Tally& tally = tallies_[id];
    const u64 retired = platform_.processors()[id].instructions;
    std::map<std::string_view, Cycle> own = {
        {"executing", retired}, {"memory", tally.memory}, {"fence", tally.fence}};
    for (const WaitName& wait : model_.memory_system().wait_names()) {
      own[wait.name] = tally.waits.at(static_cast<std::size_t>(wait.cause));
    }
    own.at("result") += tally.attempts - retired;
    for (Counter& part : threads.children[id].children.back().children) {
      part.value = own.at(part.name);
    }
  }
  return all;
}

}  // namespace hecaton::test
