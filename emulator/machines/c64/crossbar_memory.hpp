#pragma once

#include "emulator/machines/c64/chip.hpp"
#include "emulator/machines/c64/links/switch_lanes.hpp"

namespace hecaton::c64 {

/// The memory system of Cyclops-64. Each unit is granted its scratchpad, and everything else goes
/// through the crossbar.
class CrossbarMemory final : public MemorySystem, Crossbar::Client {
public:
  explicit CrossbarMemory(TimedProcessors& units);

  [[nodiscard]] Cycle lookahead() const override { return config_->transit(); }
  void issue(const Transfer& transfer, Cycle now) override;
  [[nodiscard]] Grant grant(u32 id) const override;

  [[nodiscard]] Cycle next_event() const override {
    return std::min(crossbar_.next_tick(), a_switch_->next_event());
  }
  void begin_cycle(Cycle now) override;
  void end_cycle(Cycle now) override;
  void called_back(u32 lane, Cycle now) override { a_switch_->visited(lane, now, lanes_); }

  [[nodiscard]] u64 contention() const override { return crossbar_.contention(); }
  [[nodiscard]] std::vector<Counter> congestion() const override {
    return crossbar_.congestion_counters();
  }
  [[nodiscard]] std::vector<Counter> counters() const override { return crossbar_.bank_counters(); }
  [[nodiscard]] std::vector<Grid> grids() const override {
    return {{"sram_banks", "SRAM bank", "requests", 20},
            {"dram_banks", "DRAM bank", "requests", 8}};
  }
  [[nodiscard]] std::span<const WaitName> wait_names() const override;

private:
  void deliver(const Packet& packet, Cycle service) override;
  void admit(u32 unit) override;

  const Config* config_;
  ASwitch* a_switch_;
  TimedProcessors* units_;
  Crossbar crossbar_;
  SwitchLanes lanes_;
};

}  // namespace hecaton::c64
