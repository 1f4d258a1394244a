#include "emulator/machines.hpp"

#include <fmt/format.h>

#include "emulator/drivers/cluster.hpp"
#include "emulator/engine/description_json.hpp"
#include "emulator/engine/json_file.hpp"
#include "emulator/machines/mamba/functional_machine.hpp"
#include "emulator/machines/mamba/timed_machine.hpp"
#include "loader/input.hpp"

namespace hecaton {
namespace {

template <class Config>
void check(const Description& description) {
  const Config checked(description);
}

std::unique_ptr<Machine> build_mesh(const Description& description, const loader::Program& program,
                                    host::Process& process, const RunSettings& settings) {
  const mamba::Config config(description);
  if (settings.functional) {
    return std::make_unique<mamba::FunctionalMachine>(config, program, process, settings);
  }
  return std::make_unique<mamba::TimedMachine>(config, program, process, settings);
}

constexpr std::array types = {
    MachineType{"c64", "Cyclops-64: 160 thread units on a crossbar, with no data cache",
                c64::features, c64::keys, check<c64::Config>, c64::build_machine},
    MachineType{"mamba", "Mamba: a mesh of 8 nodes, with presence bits and a hardware scheduler",
                mamba::features, mamba::keys, check<mamba::Config>, build_mesh},
    MachineType{"mips64", "Mamba's comparison system: the same mesh, with a software scheduler",
                mamba::comparison_features, mamba::comparison_keys, check<mamba::Config>,
                build_mesh},
};

const MachineType* find_type(std::string_view name) {
  const auto* type = std::ranges::find(types, name, &MachineType::name);
  return type == types.end() ? nullptr : type;
}

std::string type_names() {
  std::string names;
  for (const MachineType& type : types) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", type.name);
  }
  return names;
}

}  // namespace

std::span<const MachineType> machine_types() {
  return types;
}

const MachineType& machine_type(std::string_view name, std::string_view source) {
  const MachineType* type = find_type(name);
  if (type == nullptr) {
    throw InputError(source, fmt::format("there is no machine '{:.80}'; the machines are {}", name,
                                         type_names()));
  }
  return *type;
}

Description describe_machine(const std::string& name_or_file) {
  if (const MachineType* type = find_type(name_or_file)) {
    return {type->name, type->keys()};
  }
  if (std::error_code error; !std::filesystem::exists(name_or_file, error) && !error) {
    throw InputError(name_or_file, fmt::format("neither a machine ({}) nor a file", type_names()));
  }
  const Json file = read_json_file(name_or_file);
  const MachineType& type = machine_type(base_named_in(file, name_or_file), name_or_file);
  Description description(type.name, type.keys());
  apply_json(description, file, name_or_file);
  return description;
}

}  // namespace hecaton
