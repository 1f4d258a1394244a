#pragma once

#include <algorithm>

#include "emulator/engine/congestion.hpp"

namespace hecaton {

/// Something that serves one request at a time, in the order they come: a link, a bus, a divider.
class Resource {
public:
  /// Holds it for `cycles`, and returns when that begins. The wait is noted in `congestion`.
  Cycle acquire(u64 user, Cycle now, Cycle cycles, Congestion& congestion) {
    const Cycle start = std::max(now, free_at_);
    congestion.note(start - now, last_user_ != user);
    free_at_ = start + cycles;
    last_user_ = user;
    return start;
  }

  [[nodiscard]] Cycle free_at() const { return free_at_; }

private:
  Cycle free_at_ = 0;
  u64 last_user_ = 0;
};

}  // namespace hecaton
