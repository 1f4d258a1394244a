#pragma once

#include <array>

#include "emulator/engine/cycle.hpp"
#include "isa/row.hpp"

namespace hecaton::translator {

/// What translated code must do besides compute. It is fixed when the code is made, so each style
/// has translations of its own.
struct Style {
  enum class Kind : u8 {
    /// One cycle for each instruction. Memory is a window and a page cache.
    untimed,
    /// A scoreboard. Memory is a window, and stores to it are logged.
    in_order,
    /// The cycles count instructions. Those and their accesses are recorded, to be timed later.
    recorded,
  };

  Kind kind = Kind::untimed;
  /// Whether it keeps the instruction mix.
  bool counts = false;
  /// Whether an access is declined while $sp is below Frame::stack_limit.
  bool checks_stack = false;
  /// A bit for each isa::Timing whose instructions it leaves to the machine.
  u32 declined = 0;
  /// Of the instruction cache; 0 if fetching is free.
  u64 line_size = 0;

  // The rest is for `in_order`.
  Cycle pace = 1;
  /// By isa::Timing. That of `memory` is a load's.
  std::array<Cycle, isa::timing_classes> latency{};
  /// How far the thread's Scoreboard lies behind its registers.
  i32 scoreboard_offset = 0;

  static constexpr u32 bit_of(isa::Timing timing) {
    return u32{1} << static_cast<unsigned>(timing);
  }
  bool operator==(const Style&) const = default;
};

}  // namespace hecaton::translator
