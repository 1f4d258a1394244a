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

  /// An address that `viewer` uses, with its symbol or the thread on whose stack it is.
  [[nodiscard]] std::string name(u32 viewer, Address address) const;

private:
  /// A chip, and an address on it.
  using Place = std::pair<u32, Address>;

  [[nodiscard]] Place place_of(u32 viewer, Address address) const {
    return {simulation_->chip_of(viewer).value_or(0), address};
  }
  [[nodiscard]] std::string thread_at(Place descriptor) const;

  const Simulation* simulation_;
  /// By descriptor, and by stack pointer.
  std::map<Place, const ThreadStatus*> threads_;
  std::map<Place, const ThreadStatus*> by_stack_;
};

}  // namespace hecaton::observe
