#pragma once

#include "emulator/engine/machine.hpp"
#include "emulator/host/process.hpp"
#include "loader/program.hpp"

namespace hecaton {
namespace translator {
class TranslatorPool;
}

/// What a machine is to run, and how. The program and the process outlive the machine.
struct Launch {
  const loader::Program* program = nullptr;
  host::Process* process = nullptr;
  RunSettings settings;
  /// Which of several chips this is for.
  u32 chip = 0;
  /// Theirs in common; null for a lone chip.
  translator::TranslatorPool* translators = nullptr;
};

}  // namespace hecaton
