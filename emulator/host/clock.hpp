#pragma once

#include "emulator/host/call.hpp"
#include "emulator/host/linux_abi.hpp"

namespace hecaton::host {

/// Every clock of a guest reads simulated time, from 0 at the start of the run.
struct Clock {
  u64 hz = 1;

  /// Serves the call if it only reads a clock.
  [[nodiscard]] std::optional<Result> serve(const Call& call) const;

  /// The cycle for the `timespec` at `address`, counted from `start`; `never` for a null pointer.
  [[nodiscard]] Cycle deadline(const Call& call, Address address, Cycle start) const;
};

}  // namespace hecaton::host
