#pragma once

#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// A few lines for the end of a run.
std::string summarise(const Simulation& simulation, const RunResult& result);

}  // namespace hecaton::observe
