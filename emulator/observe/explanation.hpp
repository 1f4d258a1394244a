#pragma once

#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// Threads that do the same at the same place.
struct ThreadGroup {
  std::vector<u32> ids;
  std::string activity;
  /// Innermost first, with inlined functions, and without the runtime's start-up.
  std::vector<loader::SourceFrame> frames;
  /// Empty on a machine of one chip.
  std::vector<u32> chips;
};

/// In order of their first thread.
std::vector<ThreadGroup> group_threads(const Simulation& simulation,
                                       const std::vector<ThreadStatus>& threads);

std::string explain_threads(const std::vector<ThreadGroup>& groups);

/// Why the run ended and where the threads are, unless it simply exited.
std::string explain_outcome(const Simulation& simulation, const RunResult& result);

}  // namespace hecaton::observe
