#pragma once

#include <vector>

#include "emulator/engine/machine.hpp"
#include "emulator/processor/cycle_split.hpp"
#include "emulator/processor/transfer.hpp"

namespace hecaton {

/// Memory that one processor uses at a fixed latency, without meeting any other: a scratchpad, say.
/// Others reach it only by TimedProcessors::arrive_in_grant.
struct Grant {
  /// Both are multiples of `transfer_bytes`.
  Address base = 0;
  u64 size = 0;
  /// From a load to the use of its result. It is the same for every processor.
  Cycle latency = 1;
  /// How long an atomic holds the processor. Anything else takes a cycle for each word.
  Cycle atomic_cycles = 1;

  [[nodiscard]] bool holds(Address address) const { return address - base < size; }
};

/// The timing of all that lies between the processors and memory. This is what a machine mostly is.
/// It answers through the TimedProcessors that it was made with.
class MemorySystem {
public:
  MemorySystem() = default;
  MemorySystem(const MemorySystem&) = delete;
  MemorySystem& operator=(const MemorySystem&) = delete;
  virtual ~MemorySystem() = default;

  /// The least time in which one processor can affect another's own state. It is at least 1, and
  /// at most the wake latency and the latency of any transfer.
  [[nodiscard]] virtual Cycle lookahead() const = 0;
  /// Takes a transfer, which must `arrive` in this cycle or a later one.
  virtual void issue(const Transfer& transfer, Cycle now) = 0;
  /// Asked once for each processor.
  [[nodiscard]] virtual Grant grant(u32 /*id*/) const { return {}; }

  /// The first cycle in which one of the next two has work. Either may also be called earlier.
  [[nodiscard]] virtual Cycle next_event() const { return never; }
  /// Before the processors issue in a cycle, and after.
  virtual void begin_cycle(Cycle /*now*/) {}
  virtual void end_cycle(Cycle /*now*/) {}
  /// The answer to TimedProcessors::call_back.
  virtual void called_back(u32 /*tag*/, Cycle /*now*/) {}

  /// How many requests have waited behind another thread's.
  [[nodiscard]] virtual u64 contention() const { return 0; }
  /// A Congestion counter for each kind of place where requests wait.
  [[nodiscard]] virtual std::vector<Counter> congestion() const { return {}; }
  /// These go to the top of the statistics.
  [[nodiscard]] virtual std::vector<Counter> counters() const { return {}; }
  [[nodiscard]] virtual std::vector<Grid> grids() const { return {}; }
  /// It must name every Wait that can happen on the machine.
  [[nodiscard]] virtual std::span<const WaitName> wait_names() const {
    return standard_wait_names();
  }
};

}  // namespace hecaton
