// The only file outside a machine's folder that names it.
#include <array>

#include "emulator/machines.hpp"
#include "emulator/machines/c64/machine.hpp"
#include "emulator/machines/mamba/machine.hpp"

namespace hecaton {

std::span<const MachineType> machine_types() {
  static const std::array types = {c64::machine_type(), mamba::machine_type(),
                                   mamba::comparison_type()};
  return types;
}

}  // namespace hecaton
