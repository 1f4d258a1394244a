#pragma once

#include <array>

#include "emulator/engine/events.hpp"
#include "emulator/processor/address_map.hpp"

namespace hecaton {

/// An access that is known to be legal, on its way to one place in the memory system.
struct Transfer {
  isa::Access access;
  Location location;
  u32 processor = 0;
  /// It fills an instruction cache.
  bool fetch = false;
  /// The memory system may stall the processor on it. Of a block in two parts, that is only the
  /// last; and a processor that waits for the transfer anyway cannot be stalled further.
  bool may_stall = false;
  Origin origin;
  u8* host = nullptr;  ///< null for a port
  /// What `stm` read from the registers when it issued.
  std::array<u64, isa::max_block_words> block;

  /// How many registers, from `access.target`, wait for the reply.
  [[nodiscard]] unsigned replies() const {
    const bool silent =
        access.operation == isa::Operation::store_multiple || access.target == isa::reg::sink;
    return silent ? 0 : access.words;
  }
};

}  // namespace hecaton
