#pragma once

#include "emulator/gdb/shared_state.hpp"
#include "emulator/observe/in_flight.hpp"
#include "emulator/simulation.hpp"

namespace hecaton::gdb {

/// The stopped machine, as a debugger reads and changes it.
class Inspector {
public:
  /// `record` notes a change for replays, and is false if it cannot.
  Inspector(Simulation& simulation, const observe::InFlight& in_flight,
            std::function<bool(Edit)> record);

  [[nodiscard]] const Simulation& simulation() const { return *simulation_; }
  [[nodiscard]] const std::vector<ThreadStatus>& threads() const { return threads_; }
  [[nodiscard]] const ThreadStatus* thread(u32 id) const;

  [[nodiscard]] std::string read(u32 thread, Address first, u64 size) const {
    return in_flight_->read(*simulation_, thread, first, size);
  }
  bool write(u32 thread, Address first, std::string_view bytes);
  bool write(u32 thread, const isa::Registers& registers);

  /// Where each thread is and what it waits for, in gdb's XML.
  [[nodiscard]] const std::string& thread_list();
  [[nodiscard]] std::string monitor(const std::string& command, u32 id, Cycle now) const;

private:
  Simulation* simulation_;
  const observe::InFlight* in_flight_;
  std::function<bool(Edit)> record_;
  std::vector<ThreadStatus> threads_;
  std::string thread_list_;
};

void apply(const Edit& edit, Machine& machine);

}  // namespace hecaton::gdb
