#pragma once

#include <unordered_map>

#include "emulator/simulation.hpp"

namespace hecaton::observe {

struct Cost {
  u64 instructions = 0;
  /// Beyond each instruction's own cycle, since the thread's last.
  u64 stalls = 0;
  u64 contention = 0;
  u64 asleep = 0;

  [[nodiscard]] u64 cycles() const { return instructions + stalls; }
  Cost& operator+=(const Cost& other);
};

/// Where threads spent their cycles. A stall is charged to the instruction that it held up.
class Profile {
public:
  explicit Profile(const Simulation& simulation) : simulation_(&simulation) {}

  void on(const Retirement& retirement);
  void on(const Contention& contention);
  void on(const StateChange& change);

  /// The most cycles first.
  [[nodiscard]] std::vector<std::pair<std::string, Cost>> functions() const;
  [[nodiscard]] std::string callgrind() const;

private:
  struct Last {
    Cycle free_at = 0;
    Address pc = 0;
    std::optional<Rest> rest = Rest::ended;
  };

  const Simulation* simulation_;
  std::unordered_map<Address, Cost> costs_;
  std::unordered_map<u32, Last> threads_;
};

}  // namespace hecaton::observe
