#pragma once

#include "emulator/machines/mamba/core.hpp"
#include "emulator/machines/mamba/timed/local_memory.hpp"
#include "emulator/machines/mamba/timed/pipeline.hpp"

namespace hecaton::mamba {

/// The same as TimedNode::pass, compiled once per instruction, for the passes that compute, replay,
/// or hit in the node's own caches. Stops in front of any other pass, and of cycle `until`. No swap
/// may be under way.
void run_fast_passes(Core& core, Pipeline& pipeline, LocalMemory& memory, Cycle until);

}  // namespace hecaton::mamba
