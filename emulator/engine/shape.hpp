#pragma once

#include "isa/integers.hpp"

namespace hecaton {

/// The extent of a mesh, written as 4x2 or 2x2x2. A description keeps it as one number.
struct Shape {
  u32 x = 1;
  u32 y = 1;
  u32 z = 1;

  [[nodiscard]] constexpr u32 count() const { return x * y * z; }
  [[nodiscard]] constexpr u64 pack() const { return x | (u64{y} << 16) | (u64{z} << 32); }
  static constexpr Shape unpack(u64 value) {
    return {static_cast<u16>(value), static_cast<u16>(value >> 16), static_cast<u16>(value >> 32)};
  }
};

}  // namespace hecaton
