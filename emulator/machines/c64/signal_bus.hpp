#pragma once

#include <vector>

#include "emulator/machines/c64/config.hpp"

namespace hecaton::c64 {

/// The lines that all units share. A line is armed with a number of parties. It looks raised to a
/// unit from that unit's arrival until that many have arrived; it then drops, and counts anew.
class SignalBus {
public:
  explicit SignalBus(const Config& config);

  [[nodiscard]] bool has(u64 line) const { return line < lines_.size(); }

  void arm(u64 line, u64 parties);

  /// Returns the units for which the line drops because of this arrival.
  std::vector<u32> arrive(u64 line, u32 unit, Cycle now);

  /// When `unit` sees the line drop.
  [[nodiscard]] Cycle drops_at(u64 line, u32 unit) const { return lines_[line].drops_at[unit]; }

  /// A bit for each line that looks raised to `unit`.
  [[nodiscard]] u64 raised(u32 unit, Cycle now) const;

private:
  struct Line {
    u64 parties = 0;
    std::vector<u32> arrived;
    std::vector<Cycle> drops_at;
  };

  Cycle latency_;
  std::vector<Line> lines_;
};

}  // namespace hecaton::c64
