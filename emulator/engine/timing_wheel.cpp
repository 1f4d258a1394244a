#include "emulator/engine/timing_wheel.hpp"

#include <algorithm>

namespace hecaton {

TimingWheel::TimingWheel(u32 members)
    : words_((members + 63) / 64), members_(members), slots_(slot_count * words_) {}

Cycle TimingWheel::next() const {
  const Cycle distant = distant_.empty() ? never : distant_.begin()->first;
  for (Cycle from = now_; from < now_ + slot_count; from = align_down(from, 64) + 64) {
    if (const u64 ahead = occupied_[from % slot_count / 64] >> (from % 64); ahead != 0) {
      return std::min(distant, from + static_cast<Cycle>(std::countr_zero(ahead)));
    }
  }
  return distant;
}

void TimingWheel::advance(Cycle now) {
  now_ = now;
  while (!distant_.empty() && distant_.begin()->first == now) {
    schedule(distant_.begin()->second, now);
  }
}

void TimingWheel::cancel(u32 member) {
  Member& entry = members_[member];
  if (entry.distant) {
    distant_.erase({entry.due, member});
  } else {
    leave(member, entry.due);
  }
  entry.due = never;
}

}  // namespace hecaton
