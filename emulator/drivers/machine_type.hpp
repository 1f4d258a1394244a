#pragma once

#include <memory>
#include <span>

#include "emulator/engine/description.hpp"
#include "emulator/processor/launch.hpp"
#include "isa/features.hpp"

namespace hecaton {

/// A machine's entry in the list of machines.
struct MachineType {
  std::string_view name;
  std::string_view summary;
  isa::Features features;
  std::span<const Key> keys;
  /// Throws InputError if the values do not make a machine.
  void (*check)(const Description&);
  /// Throws InputError if the program does not fit.
  std::unique_ptr<Machine> (*build)(const Description&, const Launch&);
};

}  // namespace hecaton
