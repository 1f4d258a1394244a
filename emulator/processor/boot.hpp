#pragma once

#include "emulator/processor/platform.hpp"

namespace hecaton {

/// Loads a program, our own or one built for Linux, with its arguments, and starts processor 0.
/// Throws InputError if it does not fit.
void boot(Platform& platform, const loader::Program& program);

}  // namespace hecaton
