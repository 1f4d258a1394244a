#pragma once

#include "emulator/engine/congestion.hpp"
#include "emulator/machines/c64/config.hpp"

namespace hecaton::c64 {

/// A processor's FPU: a pipeline that starts one operation per cycle, and a divider that does one
/// division or root at a time. Both serve units in the order they ask.
class Fpu {
public:
  static constexpr bool serves(isa::Timing timing) { return timing >= isa::Timing::fp_compare; }

  /// Returns the cycle in which the operation starts.
  Cycle start(isa::Timing timing, Cycle latency, u32 unit, Cycle now) {
    const bool divides = timing == isa::Timing::fp_divide || timing == isa::Timing::fp_root;
    Part& part = divides ? divider_ : pipeline_;
    const Cycle start = std::max(now, part.free_at);
    congestion_.note(start - now, part.last_user != unit);
    part = {start + (divides ? latency : 1), unit};
    return start;
  }

  [[nodiscard]] const Congestion& congestion() const { return congestion_; }

private:
  struct Part {
    Cycle free_at = 0;
    u32 last_user = 0;
  };

  Part pipeline_;
  Part divider_;
  Congestion congestion_;
};

}  // namespace hecaton::c64
