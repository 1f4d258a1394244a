#pragma once

#include "emulator/machines/mamba/functional_system.hpp"
#include "emulator/machines/mamba/mesh_machine.hpp"

namespace hecaton::mamba {

class FunctionalMachine final : public MeshMachine {
public:
  FunctionalMachine(const Config& config, const Launch& launch)
      : settings_(launch.settings),
        system_(config, *launch.program, *launch.process),
        driver_(system_, launch) {}

  [[nodiscard]] System& system() override { return system_; }
  [[nodiscard]] const System& system() const override { return system_; }
  Outcome run() override { return driver_.run(settings_).value_or(Outcome{}); }
  [[nodiscard]] Totals totals() const override {
    return {driver_.now(), system_.instructions(), 0};
  }
  [[nodiscard]] Shortcuts shortcuts() const override { return driver_.shortcuts(); }
  [[nodiscard]] Counter counters() const override {
    return Counter::item({thread_counters(system_, std::nullopt)});
  }

private:
  RunSettings settings_;
  System system_;
  FunctionalSystem driver_;
};

}  // namespace hecaton::mamba
