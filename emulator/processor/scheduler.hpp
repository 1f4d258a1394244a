#pragma once

#include "emulator/engine/cycle.hpp"

namespace hecaton::c64 {

/// Units `first` up to, but not including, `end`.
struct UnitRange {
  u32 first = 0;
  u32 end = 0;
};

/// What a TimedChip tells whoever steps its units. One that steps every unit in every cycle can
/// ignore it all.
class Scheduler {
public:
  /// The unit may be able to issue at `cycle`, and must be stepped by then.
  virtual void step_by(u32 unit, Cycle cycle) = 0;

  /// Something will touch these units' own state, no sooner than Config::transit() from now.
  virtual void expect_landing(UnitRange units) = 0;

  /// It does so now: none of them may have issued in this cycle or a later one.
  virtual void land(UnitRange units) = 0;

protected:
  Scheduler() = default;
  Scheduler(const Scheduler&) = default;
  Scheduler& operator=(const Scheduler&) = default;
  ~Scheduler() = default;
};

}  // namespace hecaton::c64
