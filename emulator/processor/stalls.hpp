#pragma once

#include "emulator/parts/scoreboard.hpp"

namespace hecaton {

/// Of the cycles in which a processor was free to issue and did not, those that memory is to blame
/// for. A stall is counted at the processor's next step, since only then is its end known.
class Stalls {
public:
  struct Account {
    Cycle reply = 0;
    Cycle fence = 0;
  };

  /// `ready` is what the scoreboard says of the instruction.
  void begin(const isa::Instruction* instruction, Cycle ready) {
    cause_ = Scoreboard::is_reply(ready) ? Cause::reply : Cause::other;
    if (cause_ == Cause::reply) {
      instruction_ = *instruction;
    }
  }
  /// The processor does not overlap its last transfer.
  void begin_blocked() { cause_ = Cause::blocked; }
  void begin_fence() { cause_ = Cause::fence; }

  /// With the present stall, which has lasted from `since`.
  [[nodiscard]] Account account(const Scoreboard& scoreboard, Cycle since, Cycle now) const {
    Account sum = ended_;
    if (cause_ == Cause::reply) {
      const Cycle end = std::min(now, Scoreboard::cycle_of(scoreboard.ready(instruction_)));
      sum.reply += std::max(end, since) - since;
    } else if (cause_ == Cause::blocked) {
      sum.reply += std::max(now, since) - since;
    } else if (cause_ == Cause::fence) {
      sum.fence += std::max(now, since) - since;
    }
    return sum;
  }

  void end(const Scoreboard& scoreboard, Cycle since, Cycle now) {
    if (cause_ != Cause::other) {
      ended_ = account(scoreboard, since, now);
      cause_ = Cause::other;
    }
  }

private:
  enum class Cause : u8 { other, reply, blocked, fence };

  Cause cause_ = Cause::other;
  isa::Instruction instruction_;
  Account ended_;
};

}  // namespace hecaton
