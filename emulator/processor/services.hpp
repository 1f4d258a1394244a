// The instructions that ask the machine for something: special registers, sleep, system calls.
#pragma once

#include "emulator/processor/platform.hpp"

namespace hecaton {

/// Retires an instruction that asks for a service, or raises. The processor's clock must already be
/// past the instruction. Only a system call reads more of `now` than the cycle.
void serve(Platform& platform, u32 id, const isa::Request& request, const Totals& now);

/// Whether it writes a special register that all processors share.
bool writes_shared_register(const isa::Request& request);

}  // namespace hecaton
