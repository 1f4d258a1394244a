#pragma once

#include "emulator/sweep/folder.hpp"
#include "emulator/sweep/processes.hpp"

namespace hecaton::sweep {

/// Runs the points as job arrays, and returns when Slurm has none of them left. The nodes must see
/// Hecaton and the sweep's folder at the same paths. Throws InputError.
void run_on_slurm(const std::vector<PointFolder>& points, const Workshop& workshop);

}  // namespace hecaton::sweep
