#pragma once

#include "emulator/parts/resource.hpp"
#include "isa/row.hpp"

namespace hecaton {

/// An FPU: a pipeline that starts one operation per cycle, and a divider that does one division or
/// root at a time. Both serve the processors that share it in the order they ask.
class Fpu {
public:
  static constexpr bool serves(isa::Timing timing) { return timing >= isa::Timing::fp_compare; }

  /// Whether such an operation would start at once.
  [[nodiscard]] bool is_free(isa::Timing timing, Cycle now) const {
    return (divides(timing) ? divider_ : pipeline_).free_at() <= now;
  }

  /// Returns the cycle in which the operation starts.
  Cycle start(isa::Timing timing, Cycle latency, u32 user, Cycle now) {
    return divides(timing) ? divider_.acquire(user, now, latency, congestion_)
                           : pipeline_.acquire(user, now, 1, congestion_);
  }

  [[nodiscard]] const Congestion& congestion() const { return congestion_; }

private:
  static constexpr bool divides(isa::Timing timing) {
    return timing == isa::Timing::fp_divide || timing == isa::Timing::fp_root;
  }

  Resource pipeline_;
  Resource divider_;
  Congestion congestion_;
};

}  // namespace hecaton
