#pragma once

#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// The thread's pc, then the address of each call that led there. It reads functions' prologues,
/// and so needs symbols but no debugging information.
std::vector<Address> backtrace(const Simulation& simulation, const ThreadStatus& thread);

}  // namespace hecaton::observe
