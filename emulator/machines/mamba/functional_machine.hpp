#pragma once

#include "emulator/machines/mamba/functional_system.hpp"
#include "emulator/machines/mamba/mesh_machine.hpp"

namespace hecaton::mamba {

class FunctionalMachine final : public MeshMachine {
public:
  FunctionalMachine(const Config& config, const Launch& launch)
      : system_(config, *launch.program, *launch.process), driver_(system_, launch.settings) {}

  [[nodiscard]] System& system() override { return system_; }
  [[nodiscard]] const System& system() const override { return system_; }
  Outcome run() override { return driver_.run().value_or(Outcome{}); }
  [[nodiscard]] Totals totals() const override {
    return {driver_.now(), system_.instructions(), 0};
  }
  [[nodiscard]] Counter counters() const override {
    return Counter::item({thread_counters(system_, std::nullopt)});
  }

private:
  System system_;
  FunctionalSystem driver_;
};

}  // namespace hecaton::mamba
