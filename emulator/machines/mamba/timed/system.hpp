#pragma once

#include "emulator/machines/mamba/system.hpp"
#include "emulator/machines/mamba/timed/node.hpp"

namespace hecaton::mamba {

/// The timing model of a whole mesh. A cycle is the routers' ticks, `handle_events`, then `step`
/// for each node.
class TimedSystem {
public:
  /// `doorbell` hears of every node that will have something to do.
  TimedSystem(const Config& config, const loader::Program& program, host::Process& process,
              u64 seed, Routers::Doorbell doorbell);

  [[nodiscard]] System& system() { return system_; }
  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] TimedNode& node(u32 index) { return nodes_[index]; }

  [[nodiscard]] bool network_empty() const {
    return fabric_.requests.routers().empty() && fabric_.responses.routers().empty();
  }
  [[nodiscard]] Cycle next_tick() const {
    return std::min(fabric_.requests.routers().next_tick(),
                    fabric_.responses.routers().next_tick());
  }
  /// Does the routers' next cycle, which every node must be within `core_latency` of.
  void tick() {
    (fabric_.requests.routers().next_tick() == next_tick() ? fabric_.requests.routers()
                                                           : fabric_.responses.routers())
        .tick();
  }

  [[nodiscard]] Cycle next_event() const { return fabric_.events.next(); }
  /// No node may have begun this cycle. False if the machine stops in it.
  bool handle_events(Cycle now);

  /// Ends the run before `cycle`. `otherwise` is the outcome unless the guest has made one.
  Outcome finish(Cycle cycle, const Outcome& otherwise);
  /// The same for a run that never came to be timed.
  Outcome finish_untimed(Cycle cycle, const Outcome& outcome) {
    now_ = cycle;
    return outcome;
  }

  [[nodiscard]] Totals totals() const { return {now_, system_.instructions(), contention()}; }
  [[nodiscard]] Counter counters() const;
  [[nodiscard]] Shortcuts shortcuts() const;

private:
  void handle(const HostCall& call);
  void handle(const CodeWritten& written);
  void handle(const Halt& halt);
  [[nodiscard]] Congestion memory_congestion() const;
  [[nodiscard]] u64 contention() const;

  System system_;
  Routers::Doorbell doorbell_;
  Fabric fabric_;
  std::deque<TimedNode> nodes_;
  Cycle now_ = 0;
};

}  // namespace hecaton::mamba
