#pragma once

#include <array>
#include <bit>
#include <set>
#include <vector>

#include "emulator/engine/cycle.hpp"

namespace hecaton {

/// When each of a fixed set of members is next due. Members due in one cycle are taken in order.
class TimingWheel {
public:
  explicit TimingWheel(u32 members);

  [[nodiscard]] Cycle due(u32 member) const { return members_[member].due; }

  /// Replaces the member's appointment; `never` cancels it. `at` is not before the present.
  void schedule(u32 member, Cycle at) {
    if (members_[member].due != never) {
      cancel(member);
    }
    if (at - now_ < slot_count) [[likely]] {
      members_[member] = {at, false};
      enter(member, at);
    } else if (at != never) {
      members_[member] = {at, true};
      distant_.emplace(at, member);
    }
  }

  /// The earliest appointment.
  [[nodiscard]] Cycle next() const;

  /// Moves the present, which may not pass an appointment.
  void advance(Cycle now);

  /// Takes every member that is due now. `visit` may schedule members for later cycles.
  template <class Visit>
  void take(Visit visit) {
    const std::size_t slot = now_ % slot_count;
    for (u32 word = 0; word < words_ && population_[slot] > 0; ++word) {
      const u64& bits = slots_[(slot * words_) + word];
      while (bits != 0) {
        const u32 member = (word * 64) + static_cast<u32>(std::countr_zero(bits));
        leave(member, now_);
        members_[member].due = never;
        visit(member);
      }
    }
  }

private:
  static constexpr std::size_t slot_count = 512;

  struct Member {
    Cycle due = never;
    bool distant = false;
  };

  void enter(u32 member, Cycle at) {
    const std::size_t slot = at % slot_count;
    slots_[(slot * words_) + (member / 64)] |= u64{1} << (member % 64);
    ++population_[slot];
    occupied_[slot / 64] |= u64{1} << (slot % 64);
  }

  void leave(u32 member, Cycle at) {
    const std::size_t slot = at % slot_count;
    slots_[(slot * words_) + (member / 64)] &= ~(u64{1} << (member % 64));
    const u64 emptied = --population_[slot] == 0 ? 1 : 0;
    occupied_[slot / 64] &= ~(emptied << (slot % 64));
  }

  void cancel(u32 member);

  Cycle now_ = 0;
  u32 words_;
  std::vector<Member> members_;
  /// A bit per member for each of the next cycles, and a bit per cycle that has any.
  std::vector<u64> slots_;
  std::array<u32, slot_count> population_{};
  std::array<u64, slot_count / 64> occupied_{};
  std::set<std::pair<Cycle, u32>> distant_;
};

}  // namespace hecaton
