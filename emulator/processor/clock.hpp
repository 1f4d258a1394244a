#pragma once

#include <algorithm>
#include <array>

#include "emulator/engine/cycle.hpp"

namespace hecaton {

/// What keeps a processor from issuing, other than an operand that is not ready.
enum class Wait : u8 {
  none,
  fetch,
  queue,       ///< the memory system has no room for its transfer
  local_port,  ///< a block or an atomic is using its granted memory
  verdict,     ///< an access that synchronizes may yet trap
  fpu,
  host,
  signal,
  asleep,
  halted,
};
constexpr std::size_t wait_causes = static_cast<std::size_t>(Wait::halted) + 1;

/// When a processor may next issue, and an account of its waits.
class ProcessorClock {
public:
  [[nodiscard]] Cycle ready_at() const { return ready_at_; }
  [[nodiscard]] Wait waiting() const { return cause_; }
  [[nodiscard]] Cycle waiting_since() const { return since_; }

  /// Ends any wait, which must be over by `cycle`.
  void advance_to(Cycle cycle) {
    if (cause_ != Wait::none) [[unlikely]] {
      waited_[static_cast<std::size_t>(cause_)] += ready_at_ - since_;
      cause_ = Wait::none;
    }
    ready_at_ = cycle;
  }

  /// Waits from the cycle in which the processor could have issued.
  void wait(Wait cause, Cycle until = never) {
    if (until <= ready_at_) {
      return;
    }
    if (cause != cause_) {
      advance_to(ready_at_);
      cause_ = cause;
      since_ = ready_at_;
    }
    ready_at_ = until;
  }

  /// Gives the present wait a new end.
  void resume_at(Cycle cycle) { ready_at_ = std::max(cycle, since_); }

  [[nodiscard]] Cycle waited(Wait cause, Cycle now) const {
    const Cycle open = cause == cause_ ? std::max(std::min(ready_at_, now), since_) - since_ : 0;
    return waited_[static_cast<std::size_t>(cause)] + open;
  }

private:
  Cycle ready_at_ = 0;
  Wait cause_ = Wait::none;
  Cycle since_ = 0;
  std::array<Cycle, wait_causes> waited_{};
};

}  // namespace hecaton
