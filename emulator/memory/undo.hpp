#pragma once

#include <ranges>
#include <span>

#include "emulator/memory/bytes.hpp"

namespace hecaton {

/// A word as it was before a store.
struct Undo {
  u8* host;
  u64 before;
};

inline void take_back(std::span<const Undo> log) {
  for (const Undo& undo : log | std::views::reverse) {
    store_as(undo.host, undo.before);
  }
}

}  // namespace hecaton
