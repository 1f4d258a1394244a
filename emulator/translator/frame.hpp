// What translated code and the interpreter both know of a run, beside the thread's registers.
#pragma once

#include <array>
#include <bit>

#include "emulator/engine/cycle.hpp"
#include "emulator/memory/page_cache.hpp"
#include "emulator/memory/permits.hpp"
#include "emulator/memory/reservations.hpp"
#include "emulator/memory/undo.hpp"
#include "emulator/parts/scoreboard.hpp"

namespace hecaton::translator {

/// One range of memory that the thread may use freely. Its base and sizes are multiples of 8.
struct Window {
  /// A size in items of 1, 2, 4 and 8 bytes.
  using Extent = std::array<u64, 4>;

  Address base = 0;
  /// From a guest's address to the host's.
  std::uintptr_t displacement = 0;
  Extent readable{};
  Extent writable{};

  static Window onto(Address base, u64 size, u8* host) {
    const Extent extent = {size, size / 2, size / 4, size / 8};
    return {base, std::bit_cast<std::uintptr_t>(host) - base, extent, extent};
  }
  void protect(bool read_only) { writable = read_only ? Extent{} : readable; }

  [[nodiscard]] u64 size() const { return readable[0]; }
  [[nodiscard]] bool serves(Address address, bool write) const {
    return address - base < (write ? writable : readable)[0];
  }
  [[nodiscard]] u8* host(Address address) const {
    return std::bit_cast<u8*>(displacement + address);
  }
};

/// A load or a store of a recorded run.
struct Use {
  Address address;
  /// What the word or the register held.
  u64 before;
  /// Of its instruction in the run.
  u32 index;
  /// The sink for a store.
  isa::Register target;

  [[nodiscard]] bool writes() const { return target == isa::reg::sink; }
};

/// Translated code counts its commonest instructions in the lanes of vector registers.
constexpr unsigned lanes_per_vector = 8;
constexpr unsigned counting_vectors = 8;
using Lanes = std::array<u16, std::size_t{lanes_per_vector} * counting_vectors>;

struct Frame {
  // These are the translator's own.
  Cycle cycle_count = 0;
  Cycle issue_limit = 0;
  /// A block that is timed as a whole must end by this cycle.
  Cycle block_limit = 0;
  Cycle before_stall = 0;
  u64 retired = 0;
  bool any_reserved = false;

  /// May be null.
  u64* mix = nullptr;
  /// For each decoded instruction, whether it is in the instruction cache.
  const u8* resident = nullptr;
  /// Only an untimed run has more than the first.
  std::array<Window, 4> windows;
  const Reservations::Filter* reserved = nullptr;
  Address stack_limit = 0;

  // For Style::Kind::untimed
  const PageCache* pages = nullptr;

  // For Style::Kind::in_order
  Scoreboard* scoreboard = nullptr;
  Undo* log = nullptr;
  const Undo* log_end = nullptr;

  // For Style::Kind::recorded. Only the displacement of the first window counts.
  const Permits* permits = nullptr;
  /// Asked about an aligned access that has no permit.
  bool (*admit)(Frame& frame, Address address, bool write) = nullptr;
  Use* next_use = nullptr;
  u64 writes = 0;
  /// For each instruction of the run, its place in the decoded code. A few entries past the limit
  /// may be overwritten.
  u32* path = nullptr;
  static constexpr u32 path_overrun = 4;

  Lanes lanes{};
};

}  // namespace hecaton::translator
