// A thread's registers, as the debugger numbers them.
#pragma once

#include <string>

#include "isa/registers.hpp"

namespace hecaton::gdb {

constexpr unsigned register_count = 72;
constexpr unsigned pc_number = 37;

std::string target_description();

u64 read_register(const isa::Registers& registers, unsigned number);
void write_register(isa::Registers& registers, unsigned number, u64 value);

}  // namespace hecaton::gdb
