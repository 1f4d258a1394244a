#pragma once

#include "emulator/drivers/machine_type.hpp"

namespace hecaton::mamba {

MachineType machine_type();
/// `mips64`, the comparison system.
MachineType comparison_type();

}  // namespace hecaton::mamba
