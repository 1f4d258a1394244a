#pragma once

#include "emulator/host/process.hpp"
#include "loader/program.hpp"

namespace hecaton::host {

/// The start block is what Linux puts on a new program's stack: the count, the pointers to the
/// arguments and to the environment, the auxiliary vector, and the strings. Its size is a multiple
/// of 16.
u64 start_block_size(const Environment& environment, const loader::Program& program);

/// Writes it right below `end`, and returns its address.
Address place_start_block(const Environment& environment, const loader::Program& program,
                          GuestMemory& memory, Address end);

}  // namespace hecaton::host
