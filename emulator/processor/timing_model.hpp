#pragma once

#include "emulator/processor/issue_stage.hpp"

namespace hecaton {

/// What makes one machine differ from another around the shared processor.
struct Design {
  ProcessorConfig processors;
  std::function<std::unique_ptr<MemorySystem>(TimedProcessors&)> memory_system;
  /// May be empty.
  Platform::ExtensionFactory extension;
};

/// The definition of a chip's timing. A cycle is `begin_cycle`, then `step` for each ready
/// processor in order of number, then `end_cycle`. Cycles in which nothing is due can be left out.
class TimingModel {
public:
  TimingModel(const Design& design, Platform& platform, Scheduler& scheduler);
  TimingModel(const TimingModel&) = delete;
  TimingModel& operator=(const TimingModel&) = delete;
  ~TimingModel() = default;

  [[nodiscard]] Platform& platform() const { return timed_.platform(); }
  [[nodiscard]] const InstructionCaches& caches() const { return timed_.caches(); }
  [[nodiscard]] const MemorySystem& memory_system() const { return *memory_system_; }
  [[nodiscard]] const Grant& grant(u32 id) const { return issue_stage_.grant(id); }
  [[nodiscard]] Fpu& fpu_of(u32 id) { return issue_stage_.fpu_of(id); }
  /// No processor that sleeps is woken before this cycle, unless by something that is yet to issue.
  [[nodiscard]] Cycle next_arrival() const { return timed_.next_event(); }
  [[nodiscard]] Cycle lookahead() const { return timed_.lookahead(); }

  /// False if the chip stops in this cycle.
  bool begin_cycle(Cycle now);
  /// Lets a processor whose clock is ready try to issue, and returns when it should try next.
  Cycle step(u32 id) { return issue_stage_.step(id); }
  void end_cycle() { memory_system_->end_cycle(timed_.now()); }
  /// When something other than a processor next acts.
  [[nodiscard]] Cycle next_event() const {
    return std::min(timed_.next_event(), memory_system_->next_event());
  }
  [[nodiscard]] bool stopped() const { return timed_.stopped(); }

  /// On one of several chips, with no processor ahead of `now`.
  void serve_postponed_calls(const Totals& now);
  /// Stops the chip once the news has crossed it.
  void halt(Outcome outcome);
  /// Ends the run before `cycle`. `otherwise` is the outcome unless the guest has made one.
  Outcome finish(Cycle cycle, const Outcome& otherwise);

  [[nodiscard]] Totals totals() const;
  [[nodiscard]] Counter counters() const;

private:
  Scheduler* scheduler_;
  TimedProcessors timed_;
  std::unique_ptr<MemorySystem> memory_system_;
  IssueStage issue_stage_;
};

/// The list of threads in the statistics, with only their instructions.
Counter thread_counters(const Platform& platform);

}  // namespace hecaton
