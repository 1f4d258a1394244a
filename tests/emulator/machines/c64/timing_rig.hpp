#pragma once

#include <map>
#include <string>

#include "emulator/machines/c64/config.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {

/// Runs a few instructions on each of some units, all from the same cycle and with warm caches.
///
/// `mark` notes the cycle in which it issues, counted from that start. $16 points at global SRAM,
/// $17 at DRAM (both at bank 0), $18 into the unit's scratchpad, and $19 at unit 0's ports.
/// Units are 1 << 32 apart.
class Rig {
public:
  struct Script {
    std::string body;
    std::string set_up;  ///< runs before the start
  };

  explicit Rig(const std::map<u32, Script>& scripts,
               const std::vector<std::string>& assignments = {});

  [[nodiscard]] const c64::Config& config() const { return config_; }
  [[nodiscard]] Cycle mark(u32 unit) const;
  [[nodiscard]] u64 value(u32 unit, isa::Register number) const;
  /// How much a counter rose from the start on.
  [[nodiscard]] u64 counted(std::string_view path) const;
  [[nodiscard]] u64 contention() const {
    return after_.totals.contention - before_.totals.contention;
  }

private:
  c64::Config config_;
  Ran before_;
  Ran after_;
};

/// A chip on which no latency has its standard value, so that a test must work from the keys.
std::vector<std::string> odd_chip();

}  // namespace hecaton::test
