#pragma once

#include "emulator/machines/mamba/system.hpp"

namespace hecaton::mamba {

/// What the timed and the functional mesh have in common.
class MeshMachine : public Machine {
public:
  [[nodiscard]] virtual System& system() = 0;
  [[nodiscard]] virtual const System& system() const = 0;

  [[nodiscard]] Probes& probes() final { return system().probes(); }
  [[nodiscard]] GuestMemory& memory() final { return system(); }
  [[nodiscard]] std::vector<ThreadStatus> threads() const final { return system().threads(); }
  void set_registers(u32 thread, const isa::Registers& registers) final {
    system().set_registers(thread, registers);
  }
  void set_breakpoints(const std::set<Address>& addresses) final {
    system().memory().code().set_breakpoints(addresses);
  }
  [[nodiscard]] std::string describe_word(u32 /*thread*/, Address word) const final {
    return system().describe_word(word);
  }
  [[nodiscard]] std::string describe_queues() const final { return system().describe_queues(); }
};

}  // namespace hecaton::mamba
