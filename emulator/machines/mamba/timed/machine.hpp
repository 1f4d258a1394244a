#pragma once

#include "emulator/machines/mamba/mesh_machine.hpp"
#include "emulator/machines/mamba/timed/system.hpp"

namespace hecaton::mamba {

/// Drives the timing model quickly, and to the same cycle as stepping everything in every cycle:
/// each node runs on its own up to the first cycle in which another could reach it.
class TimedMachine final : public MeshMachine {
public:
  TimedMachine(const Config& config, const Launch& launch);

  [[nodiscard]] System& system() override { return model_.system(); }
  [[nodiscard]] const System& system() const override { return model_.system(); }
  Outcome run() override;
  [[nodiscard]] Totals totals() const override { return model_.totals(); }
  [[nodiscard]] Counter counters() const override { return model_.counters(); }
  [[nodiscard]] Shortcuts shortcuts() const override {
    return translations_.shortcuts() += model_.shortcuts();
  }
  [[nodiscard]] std::vector<Grid> grids() const override {
    return {{"nodes", "node", "flits", system().config().mesh.x}};
  }

private:
  /// Returns an outcome if the run ends before the region.
  std::optional<Outcome> fast_forward();
  void settle_speculation(Cycle now);
  void wake(u32 node, Cycle at);
  [[nodiscard]] Cycle horizon(Cycle now) const;
  void run_nodes(Cycle until);
  [[nodiscard]] Cycle last_active();

  Launch launch_;
  TimedSystem model_;
  translator::Translations translations_;
  /// When each node is next due, the nodes for which that is ever, and the first of those times.
  std::vector<Cycle> due_;
  std::vector<u32> awake_;
  Cycle first_due_ = never;
};

}  // namespace hecaton::mamba
