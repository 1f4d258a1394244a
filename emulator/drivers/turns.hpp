#pragma once

#include <deque>
#include <set>

#include "emulator/engine/machine.hpp"
#include "emulator/engine/random.hpp"

namespace hecaton {

/// Whose turn it is in a functional run, among a fixed set of members.
class Turns {
public:
  Turns(u32 members, u64 seed);

  /// The member wants a turn from cycle `at`, which may be `never`. One that is queued stays so.
  void enqueue(u32 member, Cycle at, Cycle now);

  /// When somebody next wants a turn.
  [[nodiscard]] Cycle next() const {
    if (!ready_.empty()) {
      return 0;
    }
    return timers_.empty() ? never : timers_.begin()->first;
  }
  void wake_timers(Cycle now);
  u32 take();

  /// Nobody waits for a turn, now or later.
  [[nodiscard]] bool idle() const { return ready_.empty() && timers_.empty(); }
  Cycle length(bool alone);

private:
  struct Place {
    bool queued = false;
    Cycle timer = never;
  };

  std::optional<Random> lengths_;
  std::deque<u32> ready_;
  std::set<std::pair<Cycle, u32>> timers_;
  std::vector<Place> places_;
};

}  // namespace hecaton
