#pragma once

#include "emulator/engine/machine.hpp"
#include "emulator/machines/mamba/speculation/run_timing.hpp"

namespace hecaton::mamba {

/// Many rounds of a node's pipeline, run one context after another and timed afterwards.
///
/// That equals taking turns as long as every pass computes, uses the node's own memory or replays,
/// and no context touches what another writes. A message may yet arrive during those rounds, so the
/// node's time stands still until they are settled.
class Speculation {
public:
  Speculation(Core& core, Pipeline& pipeline, LocalMemory& memory, Backlog& backlog,
              Shortcuts& shortcuts)
      : core_(&core),
        pipeline_(&pipeline),
        memory_(&memory),
        backlog_(&backlog),
        shortcuts_(&shortcuts) {}
  Speculation(const Speculation&) = delete;
  Speculation& operator=(const Speculation&) = delete;
  ~Speculation() = default;

  /// The rounds that have been run, and are not settled.
  [[nodiscard]] u64 rounds() const { return rounds_; }
  /// After an attempt that did not pay, the cycle of the next; otherwise `never`.
  [[nodiscard]] Cycle next_try() const {
    return next_try_ > pipeline_->next_pass() ? next_try_ : never;
  }

  /// Runs some rounds that end before cycle `until`, if that is likely to pay.
  bool begin(Cycle until) { return pipeline_->next_pass() >= next_try_ && attempt(until); }
  /// Keeps the rounds that end before this cycle, and counts them. The rest are taken back.
  void settle(Cycle before);
  /// A cache's tags, a presence bit or a reservation may have changed. Until one does, the runs
  /// keep their permits from one speculation to the next.
  void memory_changed() { permits_stale_ = true; }

private:
  bool attempt(Cycle until);
  [[nodiscard]] u64 regular_rounds(Cycle until) const;
  u64 run_contexts(u64 wanted);
  void keep(const Timetable& timetable);
  void count_hits(u64 rounds);
  [[nodiscard]] std::span<ContextRun> runs() { return std::span(runs_).first(running_); }

  Core* core_;
  Pipeline* pipeline_;
  LocalMemory* memory_;
  Backlog* backlog_;
  Shortcuts* shortcuts_;
  u64 rounds_ = 0;
  /// How many rounds to try, and when: both adapt to how earlier attempts have fared.
  u64 reach_ = 64;
  Cycle pause_ = 0;
  Cycle next_try_ = 0;
  Footprints footprints_;
  bool permits_stale_ = true;
  /// The first `running_` are in use, by the contexts that are not stalled.
  std::vector<ContextRun> runs_;
  std::size_t running_ = 0;
  std::vector<Context*> stalled_;
};

}  // namespace hecaton::mamba
