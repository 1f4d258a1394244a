#pragma once

#include "emulator/engine/progress.hpp"
#include "emulator/memory/memory.hpp"
#include "emulator/memory/page_cache.hpp"

namespace hecaton {

/// Memory that can be read and written freely. It is reached sooner than a cached page.
struct Window {
  Address base = 0;
  u64 size = 0;
  u8* host = nullptr;
  /// No access outside the window is made while $sp is below this.
  Address limit = 0;
};

/// Runs one thread with no timing model, from cycle `start` to `limit` at the latest, through its
/// stack and the pages that `pages` holds.
Progress run_functionally(isa::Registers& registers, Memory& memory, const PageCache& pages,
                          const Window& stack, u64* mix, Cycle start, Cycle limit);

}  // namespace hecaton
