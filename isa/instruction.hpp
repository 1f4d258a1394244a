#pragma once

#include "isa/registers.hpp"

namespace hecaton::isa {

/// An instruction's row in the table. Row 0 stands for every word that is no instruction.
using Opcode = u16;

/// A decoded word. The fields are named by role, after the letters of the table's patterns; one
/// that the instruction lacks names a register that is always ready.
struct alignas(16) Instruction {
  Opcode opcode = 0;
  Register a = reg::zero;  ///< first source
  Register b = reg::zero;  ///< second source
  Register c = reg::zero;  ///< third source
  Register d = reg::sink;  ///< destination
  Register e = reg::sink;  ///< second destination
  u8 p = 0;                ///< a small number: bit position, condition code or count
  i32 immediate = 0;

  [[nodiscard]] constexpr u64 wide_immediate() const { return static_cast<u64>(i64{immediate}); }
  bool operator==(const Instruction&) const = default;
};

static_assert(sizeof(Instruction) == 16);

constexpr Address branch_target(const Instruction& branch, Address pc) {
  return pc + ((branch.wide_immediate() + 1) * instruction_bytes);
}

/// Where a call at `pc` returns to: past its delay slot.
constexpr Address return_address(Address pc) {
  return pc + (2 * instruction_bytes);
}

}  // namespace hecaton::isa
