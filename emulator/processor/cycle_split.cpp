#include "emulator/processor/cycle_split.hpp"

#include "emulator/engine/counter_names.hpp"

namespace hecaton {

std::span<const WaitName> standard_wait_names() {
  static constexpr auto names = std::to_array<WaitName>({
      {Wait::none, "result", "in the pipeline, waiting for arithmetic, or entering a trap"},
      {Wait::fetch, "instruction_fetch", "waiting for an instruction-cache fill"},
      {Wait::queue, "queue", "stalled by the memory system"},
      {Wait::local_port, "local_port", "moving a block or an atomic in the processor's own memory"},
      {Wait::fpu, "fpu", "waiting for the FPU"},
      {Wait::host, "system_call", "waiting for a system call or a shared register"},
      {Wait::asleep, "asleep", "asleep"},
      {Wait::halted, counter_names::halted, "with no thread to run"},
  });
  return names;
}

Counter cycle_split(const Processor& processor, std::span<const WaitName> names, Cycle now) {
  const Pipeline& pipeline = processor.pipeline;
  const auto [reply, fence] =
      pipeline.stalls.account(pipeline.scoreboard, processor.clock.ready_at(), now);
  // Running ahead does not count its short stalls, so they are what is left.
  Counter rest = Counter::number(names.front().name, now - processor.instructions - reply - fence,
                                 names.front().meaning);
  std::vector<Counter> split{
      Counter::number("executing", processor.instructions, "issuing an instruction"),
      Counter::number("memory", reply, "waiting for a reply from memory"),
      Counter::number("fence", fence, "waiting for earlier accesses to complete")};
  for (const auto& [cause, name, meaning] : names.subspan(1)) {
    split.push_back(Counter::number(name, processor.clock.waited(cause, now), meaning));
    rest.value -= split.back().value;
  }
  split.insert(split.begin() + 1, std::move(rest));
  return Counter::group(counter_names::cycles, "every cycle of the run, by use", std::move(split));
}

}  // namespace hecaton
