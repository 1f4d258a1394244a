#pragma once

#include "emulator/machines/mamba/speculation/speculation.hpp"
#include "emulator/machines/mamba/timed/network_interface.hpp"
#include "emulator/machines/mamba/timed/swapper.hpp"

namespace hecaton::mamba {

/// The timing of one node. `step` is the model; `run` does the same for many cycles, quickly.
class TimedNode final : Driver {
public:
  TimedNode(Core& core, Fabric& fabric, u64 seed);
  TimedNode(const TimedNode&) = delete;
  TimedNode& operator=(const TimedNode&) = delete;
  ~TimedNode() = default;

  /// Cycles in which nothing is due can be left out.
  void step(Cycle now);
  /// Does every cycle before `until`, or fewer if the node sends something whose answer could be
  /// back sooner. Replays that nothing follows are left for later.
  void run(Cycle until) { advance(until, /*lazily=*/true); }
  /// Does those too.
  void catch_up(Cycle until) { advance(until, /*lazily=*/false); }
  /// True while it is further than it was asked to go.
  [[nodiscard]] bool speculates() const { return speculation_.rounds() > 0; }
  /// Goes on from where a functional run has left the core.
  void take_over(Cycle now);

  /// The next cycle in which the node does more than go on replaying as it has been.
  [[nodiscard]] Cycle due() const;
  /// The last cycle in which it did.
  [[nodiscard]] Cycle last_active() const { return pipeline_.last_active; }
  void expect_input(Cycle at) { next_input_ = std::min(next_input_, at); }
  /// The host has served the context.
  void rejoin(Context& context, Cycle now) { pipeline_.join(context, now + 1); }

  [[nodiscard]] const Swapper& swapper() const { return swapper_; }
  [[nodiscard]] const Congestion& congestion() const { return memory_.congestion(); }
  [[nodiscard]] Counter counters() const;
  [[nodiscard]] const Shortcuts& shortcuts() const { return shortcuts_; }

private:
  void advance(Cycle until, bool lazily);
  void settle_speculation(Cycle before);
  void pass();
  [[nodiscard]] u64 rounds_to_swap() const;
  void skip_rounds(Cycle until);
  void take_inputs();
  void plan_inputs();

  bool accepts(Address address) override {
    return swapper_.incoming() == nullptr && network_.accepts(address, now_);
  }
  void send(const Request& request) override {
    speculation_.memory_changed();
    network_.send(request, now_);
  }
  void computed(const isa::Instruction& instruction) override;
  void call_host(Context& context, const isa::Request& request) override {
    network_.post(HostCall{core_->node(), context.index, request}, now_);
  }
  void resumed(Context& context) override { pipeline_.join(context, now_ + 1 + swapper_.skew()); }
  void queued() override { swapper_.queued(now_); }
  void dequeued() override { swapper_.dequeued(now_); }
  void fail(Outcome outcome, Address waiter) override {
    network_.post(Halt{std::move(outcome), waiter}, now_);
  }

  Core* core_;
  Cycle now_ = 0;
  /// When anything but the pipeline next acts, or sooner.
  Cycle next_input_ = never;
  /// How much longer than a cycle the present pass holds the pipeline.
  Cycle extra_ = 0;
  Pipeline pipeline_;
  LocalMemory memory_;
  NetworkInterface network_;
  Swapper swapper_;
  Shortcuts shortcuts_;
  Speculation speculation_;
};

}  // namespace hecaton::mamba
