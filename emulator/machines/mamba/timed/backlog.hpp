#pragma once

#include <deque>
#include <utility>

#include "emulator/machines/mamba/message.hpp"

namespace hecaton::mamba {

/// What lies between a core and its own node's memory.
struct Backlog {
  /// When the core's last action starts. It can have only one waiting.
  Cycle started_at = 0;
  /// With the cycles in which they reach their registers.
  std::deque<std::pair<Cycle, Response>> responses;
};

}  // namespace hecaton::mamba
