#pragma once

#include "emulator/host/process.hpp"
#include "loader/program.hpp"

namespace hecaton::host {

/// What Linux puts on a new program's stack: the count, the pointers to the arguments and to the
/// environment, the auxiliary vector, and the strings. Its size does not depend on `address`, where
/// the machine will place it, and is a multiple of 16.
std::vector<u8> start_block(const Environment& environment, const loader::Program& program,
                            Address address);

}  // namespace hecaton::host
