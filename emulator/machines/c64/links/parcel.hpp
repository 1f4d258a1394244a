#pragma once

#include <array>

#include "emulator/engine/cycle.hpp"
#include "isa/abi/c64.h"

namespace hecaton::c64 {

/// A command of one thread unit, on its way to another chip or back. It holds no pointer, so any
/// transport can carry it as bytes.
struct Parcel {
  enum class Stage : u8 { request, reply, refusal };

  Stage stage = Stage::request;
  u8 command = C64_SWITCH_READ;
  u16 size = 0;
  u32 unit = 0;
  /// The chips between which it now travels.
  u32 source = 0;
  u32 destination = 0;
  Address pc = 0;
  Address remote = 0;
  Address local = 0;
  u64 operand = 0;
  u64 expected = 0;
  std::array<u8, C64_SWITCH_MOST_BYTES> data{};

  [[nodiscard]] bool atomic() const { return command >= C64_SWITCH_SWAP; }

  /// What it takes on a link.
  [[nodiscard]] u64 bytes() const {
    constexpr u64 header = 16;
    const bool loaded =
        stage == Stage::request ? command != C64_SWITCH_READ : command != C64_SWITCH_WRITE;
    return header + (loaded ? size : 0);
  }
};

/// A parcel on a link.
struct Hop {
  u32 chip = 0;  ///< at the far end
  u32 link = 0;
  Cycle arrival = 0;
  Parcel parcel;
};

}  // namespace hecaton::c64
