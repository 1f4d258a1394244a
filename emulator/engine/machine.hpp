#pragma once

#include <atomic>
#include <vector>

#include "emulator/engine/counter.hpp"
#include "emulator/engine/cycle.hpp"
#include "emulator/engine/outcome.hpp"

namespace hecaton {

struct RunSettings {
  bool functional = false;
  /// 0 leaves arbitration and start times as the description has them.
  u64 seed = 0;
  Cycle max_cycles = end_of_time;
  /// Set from anywhere, a signal handler included, to end the run.
  const std::atomic<bool>* interrupt = nullptr;

  [[nodiscard]] bool interrupted() const {
    return interrupt != nullptr && interrupt->load(std::memory_order_relaxed);
  }
};

/// A guest thread that has started and not finished.
struct ThreadStatus {
  u32 id = 0;
  isa::Registers registers;
  std::string_view activity;  ///< such as "running" or "asleep"
  std::string place;          ///< such as "unit 3" or "node 3"
  /// The word that the hardware has the thread wait for.
  std::optional<Address> awaited;
};

/// All that the rest of Hecaton knows of a simulated machine with a program in it.
class Machine {
public:
  Machine() = default;
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  virtual ~Machine() = default;

  /// Runs to the end. Call it once.
  virtual Outcome run() = 0;

  [[nodiscard]] virtual Totals totals() const = 0;
  [[nodiscard]] virtual Counter counters() const = 0;
  [[nodiscard]] virtual std::vector<ThreadStatus> threads() const = 0;
};

}  // namespace hecaton
