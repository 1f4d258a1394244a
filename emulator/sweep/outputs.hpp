#pragma once

#include "emulator/sweep/results.hpp"

namespace hecaton::sweep {

/// results.csv, results.json, report.html and the plots. Throws InputError.
void write_outputs(const Study& study, const Results& results, const std::filesystem::path& out);

/// For a terminal: the points that failed, and ours beside the published figures.
std::string summarise(const Study& study, const Results& results);

}  // namespace hecaton::sweep
