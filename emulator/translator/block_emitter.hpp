#pragma once

#include "emulator/translator/region.hpp"

namespace hecaton::translator {

/// Emits one block, with its accounts and its ways on.
///
/// A block is timed as a whole: on entry it checks that it ends before the limit, and adds all its
/// cycles. With a scoreboard that holds only if no register is awaited, so there the block has a
/// second, stepwise version that looks at the scoreboard and the limit for each instruction.
void emit_block(Region& region, const Block& block);

}  // namespace hecaton::translator
