#include "emulator/machines.hpp"

#include <fmt/format.h>

#include "emulator/engine/description_json.hpp"
#include "emulator/engine/json_file.hpp"
#include "loader/input.hpp"

namespace hecaton {
namespace {

const MachineType* find_type(std::string_view name) {
  const auto types = machine_types();
  const auto type = std::ranges::find(types, name, &MachineType::name);
  return type == types.end() ? nullptr : &*type;
}

std::string type_names() {
  std::string names;
  for (const MachineType& type : machine_types()) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", type.name);
  }
  return names;
}

}  // namespace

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
    return {type->name, type->keys};
  }
  if (std::error_code error; !std::filesystem::exists(name_or_file, error) && !error) {
    throw InputError(name_or_file, fmt::format("neither a machine ({}) nor a file", type_names()));
  }
  const Json file = read_json_file(name_or_file);
  const MachineType& type = machine_type(base_named_in(file, name_or_file), name_or_file);
  Description description(type.name, type.keys);
  apply_json(description, file, name_or_file);
  return description;
}

}  // namespace hecaton
