#pragma once

#include "emulator/mamba/timed_system.hpp"

namespace hecaton::mamba {

/// Drives the timing model quickly, and to the same cycle as stepping everything in every cycle:
/// each node runs on its own up to the first cycle in which another could reach it.
class TimedMachine final : public Machine {
public:
  TimedMachine(const Config& config, const loader::Program& program, host::Process& process,
               const RunSettings& settings);

  [[nodiscard]] Probes& probes() override { return model_.system().probes(); }
  [[nodiscard]] host::GuestMemory& memory() override { return model_.system(); }
  Outcome run() override;
  [[nodiscard]] Totals totals() const override { return model_.totals(); }
  [[nodiscard]] Counter counters() const override { return model_.counters(); }
  [[nodiscard]] std::vector<ThreadStatus> threads() const override {
    return model_.system().threads();
  }
  [[nodiscard]] std::vector<Grid> grids() const override {
    return {{"nodes", "node", "flits", system().config().mesh.x}};
  }
  [[nodiscard]] const System& system() const { return model_.system(); }
  void set_registers(u32 thread, const isa::Registers& registers) override {
    model_.system().set_registers(thread, registers);
  }
  [[nodiscard]] std::string describe_word(u32 /*thread*/, Address word) const override {
    return model_.system().describe_word(word);
  }
  [[nodiscard]] std::string describe_queues() const override {
    return model_.system().describe_queues();
  }

private:
  void wake(u32 node, Cycle at);
  [[nodiscard]] Cycle horizon(Cycle now) const;
  void run_nodes(Cycle until);
  [[nodiscard]] Cycle last_active();

  RunSettings settings_;
  TimedSystem model_;
  /// When each node is next due, the nodes for which that is ever, and the first of those times.
  std::vector<Cycle> due_;
  std::vector<u32> awake_;
  Cycle first_due_ = never;
};

}  // namespace hecaton::mamba
