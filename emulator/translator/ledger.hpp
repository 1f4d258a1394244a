#pragma once

#include <vector>

#include "emulator/translator/exit.hpp"
#include "isa/instruction.hpp"

namespace hecaton::translator {

/// What C++ needs to know of the code in the cache.
struct Ledger {
  /// The places that have an entry in the cache's table.
  std::vector<u32> translated;
  std::vector<Exit> exits;
  /// The rows that have a lane of the counting vectors. The first to be translated get them.
  std::vector<isa::Opcode> counted_in_lanes;
};

}  // namespace hecaton::translator
