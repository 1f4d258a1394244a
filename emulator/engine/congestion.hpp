#pragma once

#include "emulator/engine/counter.hpp"
#include "emulator/engine/counter_names.hpp"
#include "emulator/engine/cycle.hpp"

namespace hecaton {

/// The waiting at one kind of shared resource.
struct Congestion {
  /// Requests that had to wait behind another thread's. A thread does not contend with itself.
  u64 contention = 0;
  Cycle waited = 0;

  /// Returns what it adds to the contention.
  u32 note(Cycle cycles, bool behind_another) {
    const u32 added = cycles > 0 && behind_another ? 1 : 0;
    waited += cycles;
    contention += added;
    return added;
  }

  Congestion& operator+=(const Congestion& other) {
    contention += other.contention;
    waited += other.waited;
    return *this;
  }

  [[nodiscard]] Counter counter(std::string_view name, std::string_view meaning) const {
    return Counter::group(
        name, meaning,
        {Counter::number(counter_names::contention, contention,
                         "requests that waited behind another's"),
         Counter::number("wait_cycles", waited, "cycles that requests waited, behind any")});
  }
};

}  // namespace hecaton
