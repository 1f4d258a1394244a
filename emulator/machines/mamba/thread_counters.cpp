#include <algorithm>

#include "emulator/engine/counter_names.hpp"
#include "emulator/machines/mamba/system.hpp"

namespace hecaton::mamba {
namespace {

struct ActivityCounter {
  Activity activity;
  std::string_view name;
  std::string_view meaning;
};

constexpr auto activity_counters = std::to_array<ActivityCounter>({
    {Activity::loading, "load", "in a context, replaying for a register that is empty"},
    {Activity::blocked, "blocked", "replaying because memory or the network is busy, or in `sync`"},
    {Activity::calling, "system_call", "waiting for a system call"},
    {Activity::ready, "ready", "waiting for a context"},
    {Activity::swapping, "swap", "being moved into a context"},
    {Activity::asleep, "asleep", "in no context, and waiting for something else"},
    {Activity::absent, counter_names::halted, "before the thread began, and after it ended"},
});

Counter cycle_split(const Thread& thread, Cycle now) {
  std::vector<Counter> split{
      Counter::number("executing", thread.instructions, "retiring an instruction"),
      Counter::number("pipeline", now - thread.instructions,
                      "in the pipeline, or waiting for its turn or a fetch")};
  for (const auto& [activity, name, meaning] : activity_counters) {
    split.push_back(Counter::number(name, thread.clock.spent(activity, now), meaning));
    split[1].value -= split.back().value;
  }
  return Counter::group(counter_names::cycles, "every cycle of the run, by use", std::move(split));
}

}  // namespace

Counter thread_counters(const System& system, std::optional<Cycle> now) {
  std::vector<const Thread*> threads;
  for (u32 node = 0; node < system.config().nodes(); ++node) {
    for (const Thread& thread : system.core(node).threads().all()) {
      threads.push_back(&thread);
    }
  }
  std::ranges::sort(threads, {}, &Thread::id);
  Counter list =
      Counter::list(counter_names::threads, "one entry per thread number that was used", {});
  for (const Thread* thread : threads) {
    list.children.push_back(Counter::item(
        {Counter::number("id", thread->id, "the number; its remainder by the nodes is its node"),
         Counter::number(counter_names::instructions, thread->instructions,
                         "instructions retired")}));
    if (now) {
      list.children.back().children.push_back(cycle_split(*thread, *now));
    }
  }
  return list;
}

}  // namespace hecaton::mamba
