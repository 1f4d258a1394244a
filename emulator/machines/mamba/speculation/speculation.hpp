#pragma once

#include <vector>

#include "emulator/machines/mamba/speculation/run_timing.hpp"
#include "emulator/machines/mamba/timed/rotation.hpp"

namespace hecaton::mamba {

/// Many rounds of a node's pipeline, run one context after another and timed afterwards.
///
/// That equals taking turns as long as every pass computes, uses the node's own memory or replays,
/// and no context touches what another writes. A sprint may pass the cycle up to which the node is
/// safe from mail, so time stands still until it is settled.
class Sprint {
public:
  Sprint(Core& core, LocalMemory& memory, Backlog& backlog)
      : core_(&core), memory_(&memory), backlog_(&backlog) {}
  Sprint(const Sprint&) = delete;
  Sprint& operator=(const Sprint&) = delete;
  ~Sprint() = default;

  /// Runs up to `wanted` rounds, and returns how many every context has managed.
  u64 run(const Rotation& rotation, u64 wanted);
  /// Keeps the rounds of the timetable, and counts them.
  void settle(const Timetable& timetable);

private:
  [[nodiscard]] std::span<Leg> legs() { return std::span(legs_).first(running_); }
  void count_hits(u64 rounds);

  Core* core_;
  LocalMemory* memory_;
  Backlog* backlog_;
  Claims claims_;
  /// The first `running_` are in use, by the contexts that are not stalled.
  std::vector<Leg> legs_;
  std::size_t running_ = 0;
  std::vector<Context*> stalled_;
};

}  // namespace hecaton::mamba
