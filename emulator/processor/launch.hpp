#pragma once

#include "emulator/engine/machine.hpp"
#include "emulator/host/process.hpp"
#include "loader/program.hpp"

namespace hecaton {

/// What a machine is to run, and how. The program and the process outlive the machine.
struct Launch {
  const loader::Program* program = nullptr;
  host::Process* process = nullptr;
  RunSettings settings;
  /// Which of several chips this is for.
  u32 chip = 0;
};

}  // namespace hecaton
