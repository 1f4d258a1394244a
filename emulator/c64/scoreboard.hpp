#pragma once

#include <algorithm>
#include <array>

#include "emulator/engine/cycle.hpp"
#include "isa/execute.hpp"

namespace hecaton::c64 {

/// When each of a unit's registers can next be used. An instruction waits for its destination as
/// well as its sources, so results never overtake each other.
class Scoreboard {
public:
  [[nodiscard]] Cycle ready(isa::Register number) const { return ready_[number]; }

  [[nodiscard]] Cycle ready(const isa::Instruction& i) const {
    Cycle cycle = std::max({ready_[i.a], ready_[i.b], ready_[i.c], ready_[i.d], ready_[i.e]});
    if (i.p != 0) {
      const isa::RegisterBlock block = isa::block_of(i);
      for (unsigned word = 0; word < block.count; ++word) {
        cycle = std::max(cycle, ready_[block.first + word]);
      }
    }
    return cycle;
  }

  [[nodiscard]] Cycle all_ready() const { return std::ranges::max(ready_); }

  void expect(unsigned number, Cycle cycle) {
    ready_[number] = cycle;
    ready_[isa::reg::sink] = 0;
  }

  /// How long each register still takes.
  [[nodiscard]] std::array<Cycle, isa::reg::count> seen_from(Cycle now) const {
    std::array<Cycle, isa::reg::count> waits{};
    std::ranges::transform(ready_, waits.begin(),
                           [now](Cycle at) { return std::max(at, now) - now; });
    return waits;
  }

  /// Delays all that is not ready `now`.
  void postpone(Cycle now, Cycle delay) {
    for (Cycle& at : ready_) {
      at += at > now ? delay : 0;
    }
  }

private:
  std::array<Cycle, isa::reg::count> ready_{};
};

}  // namespace hecaton::c64
