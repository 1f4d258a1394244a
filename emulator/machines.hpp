// The machines that Hecaton knows. Nothing above this file names one.
#pragma once

#include <memory>
#include <span>

#include "emulator/engine/description.hpp"
#include "emulator/engine/machine.hpp"
#include "emulator/host/process.hpp"
#include "isa/row.hpp"
#include "loader/program.hpp"

namespace hecaton {

struct MachineType {
  std::string_view name;
  std::string_view summary;
  isa::Features features;
  std::span<const Key> (*keys)();
  /// Throws InputError if the values do not make a machine.
  void (*check)(const Description&);
  std::unique_ptr<Machine> (*build)(const Description&, const loader::Program&, host::Process&,
                                    const RunSettings&);
};

/// The first is the default.
std::span<const MachineType> machine_types();

/// Throws an InputError about `source`.
const MachineType& machine_type(std::string_view name, std::string_view source);

/// A built-in machine by name, or else the description in that file.
Description describe_machine(const std::string& name_or_file);

}  // namespace hecaton
