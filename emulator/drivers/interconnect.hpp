#pragma once

#include <vector>

#include "emulator/engine/machine.hpp"

namespace hecaton {

/// What joins the chips of a Cluster.
class Interconnect {
public:
  Interconnect() = default;
  Interconnect(const Interconnect&) = delete;
  Interconnect& operator=(const Interconnect&) = delete;
  virtual ~Interconnect() = default;

  /// Nothing passes from one chip to another in less than this.
  [[nodiscard]] virtual Cycle latency() const = 0;
  /// Hands each chip what the others have sent to it since the last call.
  virtual void exchange() = 0;

  /// These two are of the links that leave one chip.
  [[nodiscard]] virtual u64 contention(u32 chip) const = 0;
  [[nodiscard]] virtual std::vector<Counter> counters(u32 chip) const = 0;
  /// How to draw the list of chips.
  [[nodiscard]] virtual Grid grid() const = 0;
};

}  // namespace hecaton
