// The optional parts of the instruction set. A machine has any set of them.
#pragma once

#include <optional>
#include <string_view>

#include "isa/integers.hpp"

namespace hecaton::isa {

enum class Features : u16 {
  none = 0,
  fpu = 1 << 0,
  special_registers = 1 << 1,
  sleep = 1 << 2,       ///< with `svc`
  supervisor = 1 << 3,  ///< `rft` and `halt`
  compare_and_swap = 1 << 4,
  atomics = 1 << 5,  ///< performed in memory
  blocks = 1 << 6,   ///< `ldm` and `stm`
  ssb = 1 << 7,
  signal_bus = 1 << 8,
  exception_return = 1 << 9,  ///< `eret`
  presence = 1 << 10,         ///< with activation frames
  all = (1 << 11) - 1,
};

constexpr Features operator|(Features first, Features second) {
  return static_cast<Features>(static_cast<u16>(first) | static_cast<u16>(second));
}

/// Whether `set` has any of `wanted`.
constexpr bool has(Features set, Features wanted) {
  return (static_cast<u16>(set) & static_cast<u16>(wanted)) != 0;
}

/// By the name of its enumerator.
std::optional<Features> feature_named(std::string_view name);

}  // namespace hecaton::isa
