// Which guest registers live in host registers.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "emulator/translator/block.hpp"

namespace hecaton::translator {

/// The guest register in each of the host registers that are kept for them. The others live in
/// memory.
using Allocation = std::array<isa::Register, 9>;

/// That of all code outside loops, so that calls and returns have nothing to move. Compilers hand
/// out these registers first.
constexpr Allocation standard_allocation = {1, 2, 3, 4, 5, 6, 7, 8, 9};

/// A stretch of code with backward branches and no calls, which gets the registers that it uses
/// most.
struct Loop {
  u32 first = 0;
  u32 end = 0;
  Allocation allocation = standard_allocation;

  [[nodiscard]] bool holds(u32 place) const { return place >= first && place < end; }
};

/// The outermost such loops that the blocks close.
std::vector<Loop> find_loops(std::span<const Block> blocks, const CodeView& code,
                             const Style& style);

}  // namespace hecaton::translator
