#pragma once

#include "emulator/machines/mamba/timed/node.hpp"

namespace hecaton::mamba {

/// The same as TimedNode::pass, compiled once per instruction, for the passes that compute, replay,
/// or hit in the node's own caches.
class FastPasses {
public:
  /// Stops in front of any other pass, and of cycle `until`.
  static void run(TimedNode& node, Cycle until);
};

}  // namespace hecaton::mamba
