#pragma once

#include <bitset>

#include "emulator/gdb/shared_state.hpp"
#include "emulator/memory/decoded_code.hpp"
#include "emulator/simulation.hpp"

namespace hecaton::gdb {

/// Tells whether the instruction that a thread is about to issue hits a breakpoint or a watchpoint.
class StopFinder {
public:
  explicit StopFinder(const Simulation& simulation)
      : simulation_(&simulation), decoder_(simulation.type().features) {}

  void use(const StopPoints& points);

  [[nodiscard]] std::optional<StopPoint> breakpoint_at(Address pc) const {
    return filter_[slot(pc)] ? search(pc) : std::nullopt;
  }

  [[nodiscard]] std::optional<StopPoint> watchpoint_of(const isa::Registers& registers) {
    return watchpoints_.empty() ? std::nullopt : search(registers);
  }
  [[nodiscard]] bool watches() const { return !watchpoints_.empty(); }
  [[nodiscard]] std::set<Address> breakpoints() const;

private:
  static constexpr std::size_t slots = 4096;
  static std::size_t slot(Address pc) { return pc / isa::instruction_bytes % slots; }

  [[nodiscard]] std::optional<StopPoint> search(Address pc) const;
  [[nodiscard]] std::optional<StopPoint> search(const isa::Registers& registers);

  const Simulation* simulation_;
  isa::Decoder decoder_;
  std::bitset<slots> filter_;
  std::vector<StopPoint> breakpoints_;
  std::vector<StopPoint> watchpoints_;
  /// Recent words, decoded.
  std::array<std::pair<std::optional<u32>, isa::Instruction>, slots> decoded_;
};

}  // namespace hecaton::gdb
