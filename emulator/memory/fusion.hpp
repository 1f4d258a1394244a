// An interpreter spends most of its time on the jump from one instruction to the next, so
// neighbouring instructions of the commonest kinds share one handler.
#pragma once

#include "isa/table.hpp"

namespace hecaton::fusion {

/// What compilers emit most.
inline constexpr auto common = []() consteval {
#ifdef HECATON_SANITIZED
  // Each pair is a function to instrument, and a few show that pairs work.
  constexpr std::array mnemonics = {"daddiu", "ld", "sd", "bne", "jr"};
#else
  constexpr std::array mnemonics = {
      "daddiu", "daddu", "dsubu", "addiu", "addu", "subu", "lui",  "and",  "andi", "or",
      "xor",    "sll",   "dsll",  "dsrl",  "slt",  "sltu", "slti", "movn", "movz", "ld",
      "lw",     "lbu",   "sd",    "sw",    "beq",  "bne",  "j",    "jal",  "jr"};
#endif
  std::array<isa::Opcode, mnemonics.size()> opcodes{};
  for (std::size_t index = 0; index < mnemonics.size(); ++index) {
    opcodes[index] = isa::opcode_of(mnemonics[index]);
  }
  return opcodes;
}();

/// Handlers are numbered: one for each opcode, then one for each pair of common opcodes.
constexpr std::size_t first_pair = isa::table.size();
constexpr std::size_t pairs = common.size() * common.size();

constexpr u16 handler_for(isa::Opcode opcode, isa::Opcode following) {
  const auto rank = [](isa::Opcode of) {
    return static_cast<std::size_t>(std::ranges::find(common, of) - common.begin());
  };
  if (rank(opcode) == common.size() || rank(following) == common.size()) {
    return opcode;
  }
  return static_cast<u16>(first_pair + (rank(opcode) * common.size()) + rank(following));
}

}  // namespace hecaton::fusion
