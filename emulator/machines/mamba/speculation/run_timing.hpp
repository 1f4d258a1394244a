#pragma once

#include "emulator/machines/mamba/speculation/context_run.hpp"
#include "emulator/machines/mamba/timed/backlog.hpp"
#include "emulator/machines/mamba/timed/pipeline.hpp"

namespace hecaton::mamba {

/// Takes the runs' uses of memory through the caches in the order of their passes, and rewinds each
/// run to as far as its stalls let it come. The runs are in the order of the rotation.
void time_runs(Core& core, LocalMemory& memory, Backlog& backlog, std::span<ContextRun> runs,
               const Timetable& timetable);

}  // namespace hecaton::mamba
