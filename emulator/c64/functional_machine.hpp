#pragma once

#include "emulator/c64/chip.hpp"
#include "emulator/engine/functional_core.hpp"
#include "emulator/engine/turns.hpp"

namespace hecaton::c64 {

/// The chip with no timing model. Units take turns, every access is done at once, and the clock
/// advances by one for each instruction of any unit.
class FunctionalMachine final : public Machine {
public:
  FunctionalMachine(const Config& config, const loader::Program& program, host::Process& process,
                    const RunSettings& settings);

  [[nodiscard]] Probes& probes() override { return chip_.probes(); }
  [[nodiscard]] host::GuestMemory& memory() override { return chip_; }
  Outcome run() override;
  [[nodiscard]] Totals totals() const override { return {now_, chip_.instructions(), 0}; }
  [[nodiscard]] Counter counters() const override;
  [[nodiscard]] std::vector<ThreadStatus> threads() const override { return chip_.threads(); }
  void set_registers(u32 thread, const isa::Registers& registers) override {
    chip_.set_registers(thread, registers);
  }
  [[nodiscard]] std::string describe_word(Address word) const override {
    return chip_.describe_word(word);
  }

private:
  void enqueue(u32 id);
  void take_turn(u32 id);
  Window stack_of(u32 id);
  void step(u32 id);
  void perform(const Transfer& transfer);
  void serve(u32 id, const isa::Request& request);

  RunSettings settings_;
  Chip chip_;
  PageCache pages_;
  Turns turns_;
  Cycle now_ = 0;
};

}  // namespace hecaton::c64
