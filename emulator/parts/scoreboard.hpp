#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "emulator/engine/cycle.hpp"
#include "isa/execute.hpp"

namespace hecaton {

/// When each of a processor's registers can next be used. An instruction waits for its destination
/// as well as its sources, so results never overtake each other.
///
/// The time of a reply from the memory system is marked until it is received. The mark makes it
/// later than any limit, so an interpreter stops in front of its use with no test of its own.
class Scoreboard {
public:
  static constexpr bool is_reply(Cycle ready) { return (ready & reply_mark) != 0; }
  static constexpr Cycle cycle_of(Cycle ready) {
    return ready == never ? never : ready & ~reply_mark;
  }

  [[nodiscard]] Cycle ready(isa::Register number) const { return ready_[number]; }

  [[nodiscard]] Cycle ready(const isa::Instruction& i) const {
    Cycle cycle = std::max({ready_[i.a], ready_[i.b], ready_[i.c], ready_[i.d], ready_[i.e]});
    if (i.p != 0) {
      const isa::RegisterBlock block = isa::block_of(i);
      for (unsigned word = 0; word < block.count; ++word) {
        cycle = std::max(cycle, ready_[block.first + word]);
      }
    }
    return cycle;
  }

  [[nodiscard]] Cycle all_ready() const { return cycle_of(std::ranges::max(ready_)); }

  void expect(unsigned number, Cycle cycle) {
    ready_[number] = cycle;
    ready_[isa::reg::sink] = 0;
    latest_ = std::max(latest_, cycle);
  }

  /// `cycle` is `never` until it is known.
  void expect_reply(unsigned number, Cycle cycle) {
    if (number != isa::reg::sink) {
      ready_[number] = cycle | reply_mark;
      replies_ |= u64{1} << number;
    }
  }

  [[nodiscard]] bool awaits_reply() const { return replies_ != 0; }

  void receive_replies(Cycle now) {
    for (u64 left = replies_; left != 0; left &= left - 1) {
      const auto number = static_cast<unsigned>(std::countr_zero(left));
      if (cycle_of(ready_[number]) <= now) {
        ready_[number] &= ~reply_mark;
        replies_ &= ~(u64{1} << number);
      }
    }
  }

  /// How long each register still takes.
  [[nodiscard]] std::array<Cycle, isa::reg::count> seen_from(Cycle now) const {
    std::array<Cycle, isa::reg::count> waits{};
    std::ranges::transform(ready_, waits.begin(),
                           [now](Cycle at) { return std::max(cycle_of(at), now) - now; });
    return waits;
  }

  /// Delays all that is not ready `now`.
  void postpone(Cycle now, Cycle delay) {
    for (Cycle& at : ready_) {
      at += cycle_of(at) > now ? delay : 0;
    }
    latest_ += latest_ > now ? delay : 0;
  }

  /// For translated code, which reads and writes these itself.
  static constexpr std::size_t offset_of(isa::Register number) {
    return offsetof(Scoreboard, ready_) + (number * sizeof(Cycle));
  }
  static constexpr std::size_t offset_of_latest() { return offsetof(Scoreboard, latest_); }

private:
  static constexpr Cycle reply_mark = end_of_time << 1;

  std::array<Cycle, isa::reg::count> ready_{};
  /// A bit for each marked register. No load has `hi` or `lo` for its target.
  u64 replies_ = 0;
  /// From this cycle on, every register that is not marked is ready.
  Cycle latest_ = 0;
};

}  // namespace hecaton
