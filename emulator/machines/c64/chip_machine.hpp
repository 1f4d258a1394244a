#pragma once

#include "emulator/machines/c64/chip.hpp"

namespace hecaton::c64 {

/// One chip with a way to pass time. It runs alone, or a piece at a time as part of a Cluster.
class ChipMachine : public Machine {
public:
  [[nodiscard]] virtual Chip& chip() = 0;
  [[nodiscard]] virtual const Chip& chip() const = 0;

  /// The first cycle in which anything can happen on the chip.
  [[nodiscard]] virtual Cycle next() const = 0;
  /// Does all that comes before `end`, and nothing later.
  virtual void run_until(Cycle end) = 0;
  /// Moves the clock to where the whole machine has got, and serves the system calls that wait.
  virtual void serve_calls(const Totals& now) = 0;
  virtual void stop_at(Cycle end) = 0;

  [[nodiscard]] Probes& probes() final { return chip().probes(); }
  [[nodiscard]] GuestMemory& memory() final { return chip(); }
  [[nodiscard]] std::vector<ThreadStatus> threads() const final { return chip().threads(); }
  void set_registers(u32 thread, const isa::Registers& registers) final {
    chip().set_registers(thread, registers);
  }
  [[nodiscard]] std::string describe_word(u32 /*thread*/, Address word) const final {
    return chip().describe_word(word);
  }
};

}  // namespace hecaton::c64
