#pragma once

#include <variant>

#include "isa/row.hpp"

namespace hecaton::isa {

/// The instruction is done, and the program counter has moved on.
struct Retired {};

/// After any other effect the program counter still names the instruction.
using Effect = std::variant<Retired, Exception, Access, Request>;

/// Runs one instruction as far as its own registers take it.
Effect execute(Registers& registers, const Instruction& instruction);

/// Calls the one of `handlers` that takes the effect.
template <class... Handlers>
[[gnu::always_inline]] inline void carry_out(const Effect& effect, Handlers... handlers) {
  struct Overloads : Handlers... {
    using Handlers::operator()...;
  };
  std::visit(Overloads{handlers...}, effect);
}

Timing timing_of(const Instruction& instruction);

/// The first of the `p` registers that an `ldm` or `stm` moves, or $zero with a count of 0.
struct RegisterBlock {
  Register first = reg::zero;
  u8 count = 0;
};

RegisterBlock block_of(const Instruction& instruction);

}  // namespace hecaton::isa
