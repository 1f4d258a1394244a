// A node's threads as reports and debuggers see them, wherever their registers are.
#pragma once

#include "emulator/engine/machine.hpp"
#include "emulator/machines/mamba/core.hpp"

namespace hecaton::mamba {

void list_threads(const Core& core, std::vector<ThreadStatus>& list);
/// `index` is the thread's place in the node's table.
void set_registers(Core& core, u64 index, const isa::Registers& registers);
std::string describe_queue(const Core& core);

}  // namespace hecaton::mamba
