#pragma once

#include <map>

#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// Says what threads wait for, from what the hardware knows and what the runtime has noted.
class Waits {
public:
  Waits(const Simulation& simulation, const std::vector<ThreadStatus>& threads);

  /// Such as "waiting for the mutex at 0x1000 (table+0x8), held by thread 3".
  [[nodiscard]] std::string describe(const ThreadStatus& thread) const;

  /// The address, with its symbol or the thread on whose stack it is.
  [[nodiscard]] std::string name(Address address) const;

private:
  [[nodiscard]] std::string thread_at(Address descriptor) const;

  const Simulation* simulation_;
  /// By descriptor, and by stack pointer.
  std::map<Address, const ThreadStatus*> threads_;
  std::map<Address, const ThreadStatus*> by_stack_;
};

}  // namespace hecaton::observe
