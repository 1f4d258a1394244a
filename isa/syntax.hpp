// Assembly text from the table's `operands` column.
#pragma once

#include <string>

#include "isa/row.hpp"

namespace hecaton::isa {

/// A word, decoded, as the assembler reads it. Branch targets are offsets from the delay slot.
std::string to_assembly(const Instruction& instruction, u32 word);

/// Assembler macros that give the extension's mnemonics to an assembler that has never heard of
/// them. Each expands to a `.word`.
std::string extension_macros(Features features);

}  // namespace hecaton::isa
