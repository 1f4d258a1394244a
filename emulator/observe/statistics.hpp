#pragma once

#include <string>

#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// The text of the --stats file. Only its "host" part differs between equal runs.
std::string statistics_json(const Simulation& simulation, const RunResult& result);

}  // namespace hecaton::observe
