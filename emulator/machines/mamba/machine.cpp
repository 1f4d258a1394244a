#include "emulator/machines/mamba/machine.hpp"

#include "emulator/machines/mamba/functional_machine.hpp"
#include "emulator/machines/mamba/timed/machine.hpp"

namespace hecaton::mamba {
namespace {

void check_mesh(const Description& description) {
  const Config checked(description);
}

std::unique_ptr<Machine> build_mesh(const Description& description, const Launch& launch) {
  const Config config(description);
  if (launch.settings.functional) {
    return std::make_unique<FunctionalMachine>(config, launch);
  }
  return std::make_unique<TimedMachine>(config, launch);
}

}  // namespace

MachineType machine_type() {
  return {.name = "mamba",
          .summary = "Mamba: a mesh of 8 nodes, with presence bits and a hardware scheduler",
          .features = features,
          .keys = keys(),
          .check = check_mesh,
          .build = build_mesh};
}

MachineType comparison_type() {
  return {.name = "mips64",
          .summary = "Mamba's comparison system: the same mesh, with a software scheduler",
          .features = comparison_features,
          .keys = comparison_keys(),
          .check = check_mesh,
          .build = build_mesh};
}

}  // namespace hecaton::mamba
