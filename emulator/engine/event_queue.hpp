#pragma once

#include <queue>
#include <tuple>
#include <vector>

#include "emulator/engine/cycle.hpp"

namespace hecaton {

/// Events in order of time, and within a cycle by rank and then in the order they were posted.
template <class Event>
class EventQueue {
public:
  void post(Cycle at, const Event& event, u32 rank = 0) {
    u32 slot = static_cast<u32>(events_.size());
    if (vacant_.empty()) {
      events_.push_back(event);
    } else {
      slot = vacant_.back();
      vacant_.pop_back();
      events_[slot] = event;
    }
    order_.emplace(at, rank, posted_++, slot);
  }

  [[nodiscard]] Cycle next() const { return order_.empty() ? never : std::get<0>(order_.top()); }

  Event take() {
    const u32 slot = std::get<3>(order_.top());
    order_.pop();
    vacant_.push_back(slot);
    return events_[slot];
  }

private:
  /// Time, rank, sequence number and slot: events can be large, so the heap moves only these.
  using Entry = std::tuple<Cycle, u32, u64, u32>;

  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> order_;
  std::vector<Event> events_;
  std::vector<u32> vacant_;
  u64 posted_ = 0;
};

}  // namespace hecaton
