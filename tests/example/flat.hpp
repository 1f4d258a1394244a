#pragma once

#include "emulator/drivers/machine_type.hpp"
#include "emulator/processor/timing_model.hpp"

namespace hecaton::flat {

Design design(const Description& description);
MachineType machine_type();

}  // namespace hecaton::flat
