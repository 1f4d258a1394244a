#pragma once

#include <set>
#include <utility>

#include "emulator/engine/cycle.hpp"

namespace hecaton::mamba {

/// A node's timers. Those of one cycle ring in order of their owners' numbers.
class Alarms {
public:
  [[nodiscard]] Cycle next() const { return alarms_.empty() ? never : alarms_.begin()->first; }
  [[nodiscard]] u64 first_owner() const { return alarms_.begin()->second; }
  void set(Cycle at, u64 owner) { alarms_.emplace(at, owner); }
  void cancel(Cycle at, u64 owner) { alarms_.erase({at, owner}); }

private:
  std::set<std::pair<Cycle, u64>> alarms_;
};

}  // namespace hecaton::mamba
