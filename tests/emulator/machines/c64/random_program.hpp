#pragma once

#include <string>
#include <vector>

#include "emulator/engine/random.hpp"

namespace hecaton::test {

/// Assembly in which `units` threads get in each other's way by every means that the chip has.
std::string random_program(Random& random, u32 units);

/// Assignments that make a small, odd chip with at least `units` units.
std::vector<std::string> random_chip(Random& random, u32 units);

}  // namespace hecaton::test
