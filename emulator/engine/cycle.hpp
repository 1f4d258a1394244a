#pragma once

#include <limits>

#include "isa/integers.hpp"

namespace hecaton {

using Cycle = u64;

/// The time of what is not yet known to happen at all.
constexpr Cycle never = std::numeric_limits<Cycle>::max();

/// Simulated time ends here, which leaves room to add any latency to any cycle.
constexpr Cycle end_of_time = Cycle{1} << 62;

/// The headline counters of a run, or of a part of one.
struct Totals {
  Cycle cycles = 0;
  u64 instructions = 0;
  u64 contention = 0;

  bool operator==(const Totals&) const = default;
};

}  // namespace hecaton
