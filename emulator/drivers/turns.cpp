#include "emulator/drivers/turns.hpp"

#include <algorithm>

#include "emulator/engine/progress.hpp"

namespace hecaton {
namespace {

/// Short, because a thread that spins wastes the rest of its turn.
constexpr Cycle turn_length = 512;

}  // namespace

Turns::Turns(u32 members, u64 seed)
    : lengths_(seed != 0 ? std::optional(Random(~seed)) : std::nullopt), places_(members) {}

void Turns::enqueue(u32 member, Cycle at, Cycle now) {
  Place& place = places_[member];
  if (place.queued) {
    return;
  }
  if (place.timer != never) {
    timers_.erase({std::exchange(place.timer, never), member});
  }
  if (at <= now) {
    place.queued = true;
    ready_.push_back(member);
  } else if (at != never) {
    place.timer = at;
    timers_.emplace(at, member);
  }
}

void Turns::wake_timers(Cycle now) {
  while (!timers_.empty() && timers_.begin()->first <= now) {
    enqueue(timers_.begin()->second, now, now);
  }
}

u32 Turns::take() {
  const u32 member = ready_.front();
  ready_.pop_front();
  places_[member].queued = false;
  return member;
}

Cycle Turns::length(bool alone) {
  if (lengths_) {
    return 1 + lengths_->below(turn_length >> lengths_->below(8));
  }
  return alone ? longest_run : turn_length;
}

}  // namespace hecaton
