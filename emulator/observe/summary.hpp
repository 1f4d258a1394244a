// What a person reads when a run ends.
#pragma once

#include <string>

#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// Why the run ended, and where, unless the guest simply exited.
std::string explain_outcome(const Simulation& simulation, const RunResult& result);

/// The headline figures, in a few lines.
std::string summarise(const Simulation& simulation, const RunResult& result);

}  // namespace hecaton::observe
