#pragma once

#include "emulator/engine/machine.hpp"

namespace hecaton::cli {

/// A signal handler has nowhere else to leave a word.
RunControl& control();

/// From now on Ctrl-C and SIGTERM set `control().interrupt`.
void catch_signals();

}  // namespace hecaton::cli
