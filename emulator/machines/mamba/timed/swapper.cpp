#include "emulator/machines/mamba/timed/swapper.hpp"

namespace hecaton::mamba {

Swapper::Swapper(Core& core, LocalMemory& memory, u64 seed) : core_(&core), memory_(&memory) {
  if (seed != 0) {
    skew_.emplace(Random(seed).next() + core.node());
  }
}

void Swapper::replace(Context& context, Cycle now, Cycle start) {
  const Cycle out_at = move_frame(context.frame, /*out=*/true, start);
  core_->variant().swap_out(context, now + 1);
  move_in(context, now, out_at);
}

void Swapper::move_in(Context& context, Cycle now, Cycle start) {
  core_->variant().swap_in(context, Activity::swapping, now);
  done_at_ = move_frame(context.frame, /*out=*/false, start) + skew();
  // A thread in a delay slot goes through its branch again.
  done_at_ += context.registers.pc.in_delay_slot() ? core_->config().pipeline : 0;
  incoming_ = &context;
  ++swaps_;
  swap_cycles_ += done_at_ - now;
}

Context& Swapper::finish(Cycle now) {
  incoming_->thread->clock.change(Activity::running, now);
  return *std::exchange(incoming_, nullptr);
}

Cycle Swapper::move_frame(Address frame, bool out, Cycle start) {
  for (u64 word = 0; word < frame_words; ++word) {
    start = memory_->access(frame + (word * word_bytes), {out, out}, start);
  }
  return start;
}

/// The spill is a ring in a 64th of the node's memory, above the program's part.
Address Swapper::spill_entry(u64 number) const {
  constexpr u64 entry_bytes = 4;
  const u64 offset = number * entry_bytes % (core_->config().node_memory / 64);
  return core_->home().base() + core_->home().size() + offset;
}

void Swapper::queued(Cycle now) {
  if (core_->variant().ready().size() > core_->config().ready_queue) {
    memory_->access(spill_entry(spilled_++), {.writes_data = true}, now);
  }
}

void Swapper::dequeued(Cycle now) {
  if (unspilled_ < spilled_) {
    memory_->access(spill_entry(unspilled_++), {}, now);
  }
}

std::vector<Counter> Swapper::counters() const {
  return {
      Counter::number("swaps", swaps_, "frames that were moved into a context"),
      Counter::number("swap_cycles", swap_cycles_, "cycles in which that blocked memory actions"),
      Counter::number("spills", spilled_, "frames that the ready queue kept in memory")};
}

}  // namespace hecaton::mamba
