#pragma once

#include "emulator/machines/mamba/core.hpp"
#include "emulator/machines/mamba/timed/backlog.hpp"
#include "emulator/machines/mamba/timed/fabric.hpp"
#include "emulator/machines/mamba/timed/local_memory.hpp"

namespace hecaton::mamba {

/// Routes and times a node's memory actions, between its pipeline, its memory and the two networks.
class NetworkInterface {
public:
  NetworkInterface(Core& core, LocalMemory& memory, Fabric& fabric)
      : core_(&core), config_(&core.config()), memory_(&memory), fabric_(&fabric) {}

  [[nodiscard]] Backlog& backlog() { return backlog_; }

  /// The node must not begin this cycle on its own. Whatever it sends brings that nearer, to the
  /// first cycle in which an answer could be back.
  [[nodiscard]] Cycle horizon() const { return horizon_; }
  void set_horizon(Cycle cycle) { horizon_ = cycle; }

  // From the pipeline
  [[nodiscard]] bool accepts(Address address, Cycle now);
  void send(const Request& request, Cycle now);
  void post(const MachineEvent& event, Cycle now);

  /// When a response, a request or an alarm is next there to be taken.
  [[nodiscard]] Cycle next_input() const;
  void take_inputs(Cycle now);

  [[nodiscard]] std::vector<Counter> counters() const;

private:
  void serve(const Request& request, Cycle now, Cycle& started_at, Cycle wanted_by);
  void deliver(const Response& response, Cycle now);
  void await_router(Cycle now);

  Core* core_;
  const Config* config_;
  LocalMemory* memory_;
  Fabric* fabric_;
  Backlog backlog_;
  /// Like the core, the network can have one action waiting for the memory.
  Cycle network_started_at_ = 0;
  Cycle horizon_ = 0;
};

}  // namespace hecaton::mamba
