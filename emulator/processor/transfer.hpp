#pragma once

#include <array>

#include "emulator/engine/events.hpp"
#include "emulator/processor/address_map.hpp"

namespace hecaton::c64 {

/// An access that is known to be legal, on its way to one bank.
struct Transfer {
  isa::Access access;
  Location location;
  u32 unit = 0;
  Origin origin;
  u8* host = nullptr;  ///< null for a port
  /// What `stm` read from the registers when it issued.
  std::array<u64, isa::max_block_words> block;

  [[nodiscard]] bool own_scratchpad() const {
    return location.space == Space::scratchpad && location.owner == unit;
  }
  /// How many registers, from `access.target`, wait for the reply.
  [[nodiscard]] unsigned replies() const {
    const bool silent =
        access.operation == isa::Operation::store_multiple || access.target == isa::reg::sink;
    return silent ? 0 : access.words;
  }
};

}  // namespace hecaton::c64
