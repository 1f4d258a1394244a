#pragma once

#include <algorithm>
#include <vector>

#include "emulator/engine/congestion.hpp"
#include "emulator/machines/c64/route.hpp"

namespace hecaton::c64 {

/// When a bank serves the packets that reach it, and whether its FIFO has room for another. A
/// packet stays in the FIFO until its own sub-bank is free; an SRAM bank has one sub-bank.
class MemoryBank {
public:
  MemoryBank(u32 subbanks, u32 fifo_slots) : subbanks_(subbanks), slot_free_at_(fifo_slots) {}

  /// The first cycle in which the FIFO takes a packet.
  [[nodiscard]] Cycle room_at() const { return room_at_; }
  [[nodiscard]] u64 requests() const { return requests_; }
  [[nodiscard]] const Congestion& congestion() const { return congestion_; }

  /// Takes a packet, and returns the cycle in which its service starts. Adds to its `contention`.
  Cycle accept(const Route& route, u32 unit, Cycle now, u32& contention) {
    Subbank& subbank = subbanks_[route.subbank];
    const Cycle start = std::max(now, subbank.free_at);
    if (start > now) {
      contention += congestion_.note(start - now, subbank.last_user != unit);
      *std::ranges::min_element(slot_free_at_) = start;
      room_at_ = std::ranges::min(slot_free_at_);
    }
    subbank = {start + route.bank_cycles, unit};
    ++requests_;
    return start;
  }

private:
  struct Subbank {
    Cycle free_at = 0;
    u32 last_user = 0;
  };

  Cycle room_at_ = 0;
  u64 requests_ = 0;
  std::vector<Subbank> subbanks_;
  std::vector<Cycle> slot_free_at_;
  Congestion congestion_;
};

}  // namespace hecaton::c64
