#pragma once

#include "emulator/sweep/results.hpp"

namespace hecaton::sweep {

/// "1,235" or "12.35".
std::string rounded(double value);

/// An SVG image: a line for each combination of the other axes, and a ring for each published
/// figure. Empty if there is nothing to draw.
std::string draw(const Plot& plot, const Study& study, const Results& results);

}  // namespace hecaton::sweep
