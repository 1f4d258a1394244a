#pragma once

#include "emulator/drivers/machine_type.hpp"
#include "emulator/machines/c64/config.hpp"
#include "emulator/processor/timing_model.hpp"

namespace hecaton::c64 {

/// Of one chip.
Design design(const Config& config);

MachineType machine_type();

}  // namespace hecaton::c64
