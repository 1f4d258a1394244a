#include <array>

#include "emulator/machines.hpp"
#include "tests/example/flat.hpp"

namespace hecaton {

std::span<const MachineType> machine_types() {
  static const std::array types = {flat::machine_type()};
  return types;
}

}  // namespace hecaton
