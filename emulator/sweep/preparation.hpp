#pragma once

#include "emulator/sweep/folder.hpp"
#include "emulator/sweep/processes.hpp"

namespace hecaton::sweep {

/// A point's folder, or why it has none.
struct Prepared {
  std::optional<PointFolder> folder;
  std::string problem;
};

/// Compiles what the points need, and sets up the folder of each that has not finished.
std::vector<Prepared> prepare(const Study& study, const Workshop& workshop);

}  // namespace hecaton::sweep
