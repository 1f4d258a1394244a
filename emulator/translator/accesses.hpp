// Loads and stores in translated code. Every address is checked before the host uses it.
#pragma once

#include "emulator/translator/emitters.hpp"
#include "emulator/translator/gates.hpp"
#include "emulator/translator/style.hpp"
#include "emulator/translator/warmth.hpp"

namespace hecaton::translator {

/// Only plain loads and stores can be translated.
bool can_emit_access(const isa::Instruction& instruction, const Style& style);

struct AccessSite {
  const isa::Instruction* instruction;
  const Style* style;
  const Gates* gates;
  /// Leaves the block in front of the instruction.
  Label declined;
  /// As Warmth gives it.
  u8 expected_window;
  /// How many cycles the cycle register is past the instruction's.
  i32 lead;
};

void emit_access(Assembly& assembly, const AccessSite& site);

/// Calls a helper or the semantics of a row, with the operand in rdx. The result is in al.
void emit_call(Assembly& assembly, const Gates& gates, const void* function,
               const isa::Instruction& instruction);

}  // namespace hecaton::translator
