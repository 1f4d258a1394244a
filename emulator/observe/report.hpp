#pragma once

#include "emulator/observe/histogram.hpp"
#include "emulator/observe/profile.hpp"

namespace hecaton::observe {

/// One page, with no script and nothing to fetch.
std::string report_html(const Simulation& simulation, const RunResult& result,
                        const Histogram& histogram, const Profile& profile);

}  // namespace hecaton::observe
