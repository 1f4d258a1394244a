// The timed chip's statistics.
#include "emulator/machines/c64/timed_chip.hpp"

namespace hecaton::c64 {
namespace {

struct WaitCounter {
  Wait cause;
  std::string_view name;
  std::string_view meaning;
};

constexpr std::array<WaitCounter, wait_causes - 1> wait_counters = {{
    {Wait::fetch, "instruction_fetch", "waiting for an instruction-cache fill"},
    {Wait::fifo, "processor_fifo", "stalled on a full processor FIFO"},
    {Wait::scratchpad, "scratchpad_port", "moving a block or an atomic in the unit's scratchpad"},
    {Wait::ssb, "ssb", "waiting to learn whether an SSB instruction traps"},
    {Wait::fpu, "fpu", "waiting for the shared FPU"},
    {Wait::host, "system_call", "waiting for a system call or a chip-wide register"},
    {Wait::signal, "signal_bus", "waiting for a signal-bus line to drop"},
    {Wait::asleep, "asleep", "asleep"},
    {Wait::halted, "halted", "with no thread to run"},
}};

Counter unit_counters(const ThreadUnit& unit, const Pipeline& pipeline, Cycle now) {
  const auto [reply, fence] =
      pipeline.stalls.account(pipeline.scoreboard, unit.clock.ready_at(), now);
  std::vector<Counter> split{
      Counter::number("executing", unit.instructions, "issuing an instruction"),
      Counter::number("memory", reply, "waiting for a reply from memory"),
      Counter::number("fence", fence, "waiting for earlier accesses to complete")};
  Cycle rest = now - unit.instructions - reply - fence;
  for (const auto& [cause, name, meaning] : wait_counters) {
    split.push_back(Counter::number(name, unit.clock.waited(cause, now), meaning));
    rest -= split.back().value;
  }
  split.insert(split.begin() + 1,
               Counter::number("result", rest,
                               "waiting for arithmetic or a scratchpad load, or entering a trap"));
  return Counter::item(
      {Counter::number("instructions", unit.instructions, "instructions retired"),
       Counter::group("cycles", "every cycle of the run, by use", std::move(split))});
}

Counter cache_counters(const InstructionCache& cache) {
  return Counter::item({Counter::number("misses", cache.misses(), "fetches that had to wait"),
                        Counter::number("fills", cache.fills(), "lines read from memory")});
}

}  // namespace

Congestion TimedChip::fpu_congestion() const {
  Congestion sum;
  for (const Fpu& fpu : fpus_) {
    sum += fpu.congestion();
  }
  return sum;
}

u64 TimedChip::contention() const {
  return crossbar_.contention() + fpu_congestion().contention;
}

Counter TimedChip::counters() const {
  std::vector<Counter> sources = crossbar_.congestion_counters();
  sources.push_back(fpu_congestion().counter("fpu", "the shared FPU was busy"));
  Counter units = Counter::list("threads", "one entry per thread unit", {});
  for (u32 id = 0; id < pipelines_.size(); ++id) {
    units.children.push_back(unit_counters(chip_.unit(id), pipelines_[id], now_));
  }
  Counter caches = Counter::list("instruction_caches", "one entry per cache", {});
  std::ranges::transform(caches_, std::back_inserter(caches.children), cache_counters);

  Counter all =
      Counter::item({Counter::group("congestion", "why requests waited", std::move(sources)),
                     chip_.ssb().counters(), std::move(units), std::move(caches)});
  std::ranges::move(crossbar_.bank_counters(), std::back_inserter(all.children));
  return all;
}

}  // namespace hecaton::c64
