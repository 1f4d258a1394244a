#pragma once

#include <array>

#include "emulator/engine/cycle.hpp"

namespace hecaton {

/// What `rdhwr` reads from registers 0 to 3: the processor, the step of `synci`, the cycle counter
/// and its resolution.
inline u64 hardware_register(u32 number, u32 processor, u64 line_size, Cycle now) {
  const std::array<u64, 4> values = {processor, line_size, sign_extend(now, 32), 1};
  return values.at(number);
}

}  // namespace hecaton
