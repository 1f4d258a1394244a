// The machines that Hecaton knows. Nothing above this file names one.
#pragma once

#include <memory>
#include <span>

#include "emulator/drivers/machine_type.hpp"

namespace hecaton {

/// The first is the default.
std::span<const MachineType> machine_types();

/// Throws an InputError about `source`.
const MachineType& machine_type(std::string_view name, std::string_view source);

/// A built-in machine by name, or else the description in that file.
Description describe_machine(const std::string& name_or_file);

}  // namespace hecaton
