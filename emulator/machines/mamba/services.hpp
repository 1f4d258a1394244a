// Fences, system calls and special registers.
#pragma once

#include "emulator/machines/mamba/core.hpp"

namespace hecaton::mamba {

/// Ends the pass of an instruction that asks for a service.
void serve(Core& core, Context& context, const isa::Request& request, Cycle now);

/// Retires the instruction for which the context was held, once the host has served it.
void release(Core& core, Context& context, Cycle now);

}  // namespace hecaton::mamba
