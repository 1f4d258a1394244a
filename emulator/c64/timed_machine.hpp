#pragma once

#include "emulator/c64/run_ahead.hpp"
#include "emulator/engine/timing_wheel.hpp"

namespace hecaton::c64 {

/// Drives the timing model quickly, and to the same cycle as stepping everything in every cycle:
/// units run ahead on their own, and meet the rest of the chip in a timing wheel.
class TimedMachine final : public Machine, Scheduler {
public:
  TimedMachine(const Config& config, const loader::Program& program, host::Process& process,
               const RunSettings& settings);

  [[nodiscard]] Probes& probes() override { return chip_.chip().probes(); }
  [[nodiscard]] host::GuestMemory& memory() override { return chip_.chip(); }
  Outcome run() override;
  [[nodiscard]] Totals totals() const override { return chip_.totals(); }
  [[nodiscard]] Counter counters() const override { return chip_.counters(); }
  [[nodiscard]] std::vector<ThreadStatus> threads() const override {
    return chip_.chip().threads();
  }
  [[nodiscard]] std::vector<Grid> grids() const override {
    return {{"sram_banks", "SRAM bank", "requests", 20},
            {"dram_banks", "DRAM bank", "requests", 8}};
  }
  [[nodiscard]] const Chip& chip() const { return chip_.chip(); }
  void set_registers(u32 thread, const isa::Registers& registers) override {
    chip_.chip().set_registers(thread, registers);
  }
  [[nodiscard]] std::string describe_word(Address word) const override {
    return chip_.chip().describe_word(word);
  }

private:
  void step_by(u32 unit, Cycle cycle) override;
  void expect_landing(UnitRange units) override;
  void land(UnitRange units) override;
  void visit(u32 id);

  RunSettings settings_;
  TimedChip chip_;
  Cycle transit_;
  Cycle now_ = 0;
  TimingWheel wheel_;
  std::vector<RunAhead> runners_;
  /// A unit for which anything is announced keeps step with the chip.
  std::vector<u32> landings_;
};

}  // namespace hecaton::c64
