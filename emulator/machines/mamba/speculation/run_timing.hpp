#pragma once

#include "emulator/machines/mamba/speculation/context_run.hpp"
#include "emulator/machines/mamba/timed/backlog.hpp"

namespace hecaton::mamba {

/// When the passes of a sprint fall. Every context has one in each round, stalled or not.
struct Timetable {
  /// By the index of the context.
  std::array<Cycle, most_contexts> first_passes{};
  Cycle period = 0;
  u64 rounds = 0;
  Cycle last_pass = 0;
};

/// Takes the legs' uses of memory through the caches in the order of their passes, and rewinds each
/// leg to as far as its stalls let it come. The legs are in the order of the rotation.
void time_legs(Core& core, LocalMemory& memory, Backlog& backlog, std::span<Leg> legs,
               const Timetable& timetable);

}  // namespace hecaton::mamba
