#pragma once

#include <string>

#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// The text of the --stats file. Only its "host" part differs between equal runs.
std::string statistics_json(const Simulation& simulation, const RunResult& result);

struct HotAddress {
  Address address = 0;
  std::string symbol;
  u64 contention = 0;
};

/// Empty unless the simulation counted contention by word.
std::vector<HotAddress> hot_addresses(const Simulation& simulation, std::size_t most);

/// How evenly instructions are spread over the threads that retired any.
struct Fairness {
  u64 threads = 0;
  u64 least = 0;
  u64 most = 0;
  /// Jain's index: 1 if all are equal, and 1 / threads if one has them all.
  double index = 1;
};

Fairness fairness_of(const Counter& counters);

}  // namespace hecaton::observe
