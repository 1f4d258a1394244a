#pragma once

#include <deque>

#include "emulator/engine/probes.hpp"
#include "emulator/machines/mamba/thread.hpp"

namespace hecaton::mamba {

/// The records of one node's threads. Its thread k has the number k * nodes + node.
class ThreadTable {
public:
  ThreadTable(u32 node, u32 nodes, const Probes& probes)
      : node_(node), nodes_(nodes), probes_(&probes) {}

  [[nodiscard]] const std::deque<Thread>& all() const { return threads_; }
  [[nodiscard]] u64 index_of(const Thread& thread) const { return thread.id / nodes_; }
  /// Makes the record at its first use.
  Thread& at(u64 index) {
    while (threads_.size() <= index) {
      const auto id = static_cast<u32>((threads_.size() * nodes_) + node_);
      threads_.emplace_back().id = id;
    }
    return threads_[index];
  }

  /// Takes the instructions of contexts that are between threads.
  [[nodiscard]] Thread& nobody() { return nobody_; }
  [[nodiscard]] const Thread& nobody() const { return nobody_; }

  /// The thread stops running, and is `ready`, `asleep` or `absent`.
  void rest(Thread& thread, Activity activity, Cycle now) const {
    thread.clock.change(activity, now);
    if (&thread != &nobody_) {
      const Rest waits = activity == Activity::ready ? Rest::ready : Rest::asleep;
      probes_->publish(
          StateChange{now, thread.id, activity == Activity::absent ? Rest::ended : waits});
    }
  }

private:
  u32 node_;
  u32 nodes_;
  const Probes* probes_;
  std::deque<Thread> threads_;
  Thread nobody_;
};

}  // namespace hecaton::mamba
