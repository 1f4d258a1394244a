#pragma once

#include <vector>

#include "emulator/parts/resource.hpp"

namespace hecaton {

/// When a bank of memory serves the requests that reach it, and whether its FIFO has room for
/// another. A request stays in the FIFO until its own sub-bank is free.
class Bank {
public:
  Bank(u32 subbanks, u32 fifo_slots) : subbanks_(subbanks), slot_free_at_(fifo_slots) {}

  /// The first cycle in which the FIFO takes a request.
  [[nodiscard]] Cycle room_at() const { return room_at_; }
  [[nodiscard]] u64 requests() const { return requests_; }
  [[nodiscard]] const Congestion& congestion() const { return congestion_; }

  /// Takes a request that holds its sub-bank for `cycles`, and returns when its service starts.
  Cycle accept(u32 subbank, Cycle cycles, u32 user, Cycle now) {
    const Cycle start = subbanks_[subbank].acquire(user, now, cycles, congestion_);
    if (start > now) {
      *std::ranges::min_element(slot_free_at_) = start;
      room_at_ = std::ranges::min(slot_free_at_);
    }
    ++requests_;
    return start;
  }

private:
  Cycle room_at_ = 0;
  u64 requests_ = 0;
  std::vector<Resource> subbanks_;
  std::vector<Cycle> slot_free_at_;
  Congestion congestion_;
};

}  // namespace hecaton
