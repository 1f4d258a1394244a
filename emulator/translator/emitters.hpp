// Host code for the rows that programs use most. Any other row calls its semantics, so a new
// instruction needs nothing here.
#pragma once

#include "emulator/translator/assembly.hpp"
#include "isa/row.hpp"

namespace hecaton::translator {

/// The instruction that is being translated, and what an emitter can ask of its block.
class Site {
public:
  [[nodiscard]] virtual Assembly& assembly() = 0;
  /// Leaves the block in front of the instruction, which must have changed nothing.
  virtual Label decline() = 0;
  /// Calls the semantics of the instruction's row.
  virtual void call_semantics() = 0;

protected:
  Site() = default;
  Site(const Site&) = default;
  Site& operator=(const Site&) = default;
  ~Site() = default;
};

/// For a row that computes or may raise.
using Emitter = void (*)(Site& site, const isa::Instruction& instruction);
/// Null if the row has none.
Emitter emitter_of(isa::Opcode opcode);

/// For a row that branches: sets the flags, and returns the condition under which it is taken.
using BranchTest = x86::CondCode (*)(Assembly& assembly, const isa::Instruction& instruction);
/// Null if the row has none, and so is left to the interpreter.
BranchTest branch_test_of(isa::Opcode opcode);

}  // namespace hecaton::translator
