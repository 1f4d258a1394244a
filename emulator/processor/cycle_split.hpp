// Every cycle of a processor, by use.
#pragma once

#include <span>

#include "emulator/engine/counter.hpp"
#include "emulator/processor/processor.hpp"

namespace hecaton {

/// What the statistics call a wait. Wait::none stands for the cycles that have no other use.
struct WaitName {
  Wait cause;
  std::string_view name;
  std::string_view meaning;
};

std::span<const WaitName> standard_wait_names();

/// The first of `names` is that of Wait::none.
Counter cycle_split(const Processor& processor, std::span<const WaitName> names, Cycle now);

}  // namespace hecaton
