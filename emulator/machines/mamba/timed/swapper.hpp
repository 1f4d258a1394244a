#pragma once

#include "emulator/engine/random.hpp"
#include "emulator/machines/mamba/core.hpp"
#include "emulator/machines/mamba/timed/local_memory.hpp"

namespace hecaton::mamba {

/// The time that it takes to bring a thread into a context: moving frames between contexts and
/// memory, and spilling the ready queue. No other memory action is served during a swap.
class Swapper {
public:
  Swapper(Core& core, LocalMemory& memory, u64 seed);

  /// The context that is being filled, if any, and when it will be.
  [[nodiscard]] Context* incoming() const { return incoming_; }
  [[nodiscard]] Cycle done_at() const { return done_at_; }

  /// Fills an idle context with the first ready frame.
  void fill(Context& context, Cycle now) { move_in(context, now, now + 1); }
  /// The same for one that has a thread, which is moved out from cycle `start` on.
  void replace(Context& context, Cycle now, Cycle start);
  /// Once it is done.
  Context& finish(Cycle now);

  /// A frame has entered the ready queue, or has left it.
  void queued(Cycle now);
  void dequeued(Cycle now);

  /// With a seed, each start of a context is delayed a little.
  Cycle skew() { return skew_ ? skew_->below(widest_skew) : 0; }

  [[nodiscard]] std::vector<Counter> counters() const;

private:
  static constexpr Cycle widest_skew = 64;

  void move_in(Context& context, Cycle now, Cycle start);
  Cycle move_frame(Address frame, bool out, Cycle start);
  [[nodiscard]] Address spill_entry(u64 number) const;

  Core* core_;
  LocalMemory* memory_;
  Context* incoming_ = nullptr;
  Cycle done_at_ = 0;
  u64 swaps_ = 0;
  Cycle swap_cycles_ = 0;
  u64 spilled_ = 0;
  u64 unspilled_ = 0;
  std::optional<Random> skew_;
};

}  // namespace hecaton::mamba
