#pragma once

#include "emulator/engine/cycle.hpp"

namespace hecaton {

/// Processors `first` up to, but not including, `end`.
struct ProcessorRange {
  u32 first = 0;
  u32 end = 0;

  static constexpr ProcessorRange only(u32 id) { return {id, id + 1}; }
};

/// What the timing model tells whoever steps its processors. One that steps every processor in
/// every cycle can ignore it all.
class Scheduler {
public:
  /// The processor may be able to issue at `cycle`, and must be stepped by then.
  virtual void step_by(u32 id, Cycle cycle) = 0;
  /// Something will touch these processors' own state, no sooner than one lookahead from now.
  virtual void expect_interference(ProcessorRange range) = 0;
  /// It does so now: none of them may have issued in this cycle or a later one.
  virtual void interfere(ProcessorRange range) = 0;

protected:
  Scheduler() = default;
  Scheduler(const Scheduler&) = default;
  Scheduler& operator=(const Scheduler&) = default;
  ~Scheduler() = default;
};

}  // namespace hecaton
