#pragma once

#include <map>
#include <vector>

#include "emulator/machines/mamba/timed/system.hpp"

namespace hecaton::test {

/// Counts what each thread of a mesh does with its cycles, without reading the threads' own clocks:
/// from the profiling unit's verdict on each pass, the swaps, and the published changes of state.
class CycleTally {
public:
  explicit CycleTally(mamba::TimedSystem& model);

  /// Steps the node, and notes what became of its threads.
  void step(u32 node, Cycle now);
  /// After the machine's events of a cycle, which end system calls.
  void note_returns(Cycle now);
  /// Replaces the split of each thread's cycles among the counters.
  void put_into(Counter& counters, Cycle end) const;

private:
  struct Account {
    std::string_view use = "halted";
    Cycle since = 0;
    std::map<std::string_view, Cycle> spent;
  };
  struct Seen {
    const mamba::Thread* thread = nullptr;
    u64 passes = 0;
    mamba::Context::State state = mamba::Context::State::idle;
  };

  void change(u32 thread, std::string_view use, Cycle from);
  void apply_changes(Cycle up_to);
  void note_pass(const mamba::Core& core, std::span<const Seen> before, std::string_view use,
                 Cycle now);

  mamba::TimedSystem* model_;
  Events events_;
  std::vector<StateChange> changes_;
  std::map<u32, Account> accounts_;
  std::vector<const mamba::Context*> callers_;
};

}  // namespace hecaton::test
