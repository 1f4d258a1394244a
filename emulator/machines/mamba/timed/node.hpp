#pragma once

#include "emulator/engine/event_queue.hpp"
#include "emulator/engine/random.hpp"
#include "emulator/machines/mamba/core.hpp"
#include "emulator/machines/mamba/speculation/speculation.hpp"
#include "emulator/machines/mamba/timed/local_memory.hpp"
#include "emulator/machines/mamba/timed/rotation.hpp"
#include "emulator/parts/routers.hpp"

namespace hecaton::mamba {

/// What concerns the whole machine takes effect one lookahead after a node asks for it.
struct HostCall {
  u32 node = 0;
  u32 context = 0;
  isa::Request request;
};
struct CodeWritten {
  Address address = 0;
};
struct Halt {
  Outcome outcome;
  Address waiter = sentinel;
};
using MachineEvent = std::variant<HostCall, CodeWritten, Halt>;

/// A node's ways to the rest of the machine.
struct Fabric {
  Mesh requests;
  Mesh responses;
  /// Within a cycle, in order of node.
  EventQueue<MachineEvent> events;
};

/// The timing of one node. `step` is the model; `run` does the same for many cycles, quickly.
class TimedNode final : Driver {
public:
  TimedNode(Core& core, Fabric& fabric, u64 seed);
  TimedNode(const TimedNode&) = delete;
  TimedNode& operator=(const TimedNode&) = delete;
  ~TimedNode() = default;

  /// Cycles in which nothing is due can be left out.
  void step(Cycle now);

  /// Does every cycle before `until`, or fewer if the node does something whose echo it must not
  /// pass. Replays that nothing follows are left for later.
  void run(Cycle until) { advance(until, /*lazily=*/true); }
  /// Does those too.
  void catch_up(Cycle until) { advance(until, /*lazily=*/false); }

  /// True while it is further than it was asked to go.
  [[nodiscard]] bool sprints() const { return sprinted_ > 0; }
  /// Goes on from where a functional run has left the core.
  void take_over(Cycle now);

  /// The next cycle in which the node does more than go on replaying as it has been.
  [[nodiscard]] Cycle due() const;
  /// The last cycle in which it did.
  [[nodiscard]] Cycle last_active() const { return last_active_; }

  void expect_mail(Cycle at) { next_mail_ = std::min(next_mail_, at); }
  /// The host has served the context.
  void rejoin(Context& context, Cycle now);

  [[nodiscard]] const Congestion& congestion() const { return memory_.congestion(); }
  [[nodiscard]] Counter counters() const;

private:
  friend class FastPasses;

  // The pipeline: timed_node.cpp
  [[nodiscard]] Cycle next_pass() const {
    return rotation_.empty() ? never : std::max(rotation_.front().ready_at, pipeline_free_at_);
  }
  [[nodiscard]] Cycle period() const {
    return std::max<Cycle>(config_->pipeline, rotation_.size());
  }
  [[nodiscard]] bool steady() const { return !rotation_.empty() && replays_ >= rotation_.size(); }
  [[nodiscard]] u64 rounds_to_swap() const;
  void advance(Cycle until, bool lazily);
  void pass();
  void skip_rounds(Cycle until);
  void swap(Context& context, bool occupied);
  Cycle move_frame(Address frame, bool out, Cycle start);

  bool accepts(Address address) override;
  void send(Context& context, const Request& request) override;
  void computed(const isa::Instruction& instruction) override;
  void call_host(Context& context, const isa::Request& request) override;
  void resumed(Context& context) override;
  void queued() override;
  void dequeued() override;
  void fail(Outcome outcome, Address waiter) override;

  // timed_node_sprints.cpp
  /// The cycle of the last context's next pass.
  [[nodiscard]] Cycle end_of_round() const;
  [[nodiscard]] u64 rounds_before(Cycle cycle) const;
  [[nodiscard]] u64 regular_rounds() const;
  bool begin_sprint();
  /// Keeps the rounds that end before this cycle.
  void settle_sprint(Cycle before);

  // Memory actions: timed_node_mail.cpp
  void collect_mail();
  void plan_mail();
  void serve(const Request& request, Cycle& started_at, Cycle wanted_by);
  void deliver(const Response& response);
  void post(const MachineEvent& event);
  void stop_before_echo();

  Core* core_;
  const Config* config_;
  Fabric* fabric_;
  LocalMemory memory_;
  Backlog backlog_;
  Rotation rotation_;
  Cycle now_ = 0;
  Cycle until_ = 0;
  Cycle pipeline_free_at_ = 0;
  /// When anything but the pipeline next acts, or sooner.
  Cycle next_mail_ = never;
  Cycle last_active_ = 0;
  /// How many passes in a row have replayed, each one period after the context's last.
  u32 replays_ = 0;
  /// How much longer than a cycle the present pass holds the pipeline.
  Cycle extra_ = 0;

  Sprint sprint_;
  /// The rounds that it has run, and that are not settled.
  u64 sprinted_ = 0;
  /// How many rounds to try, and when: both adapt to how sprints have fared.
  u64 sprint_reach_ = 64;
  Cycle sprint_pause_ = 0;
  Cycle next_sprint_ = 0;

  /// Like the core, the network can have one action waiting for the memory.
  Cycle network_started_at_ = 0;

  Context* incoming_ = nullptr;
  Cycle swap_until_ = 0;
  u64 swaps_ = 0;
  Cycle swap_cycles_ = 0;
  u64 spilled_ = 0;
  u64 unspilled_ = 0;
  /// Present with a seed: it lengthens each swap a little.
  std::optional<Random> skew_;
};

}  // namespace hecaton::mamba
