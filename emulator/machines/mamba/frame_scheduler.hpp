#pragma once

#include <set>
#include <unordered_map>

#include "emulator/machines/mamba/core.hpp"

namespace hecaton::mamba {

/// Mamba's threads: activation frames, the ready queue, and swaps, all in hardware.
class FrameScheduler final : public Variant {
public:
  explicit FrameScheduler(Core& core) : Variant(/*always_awaited=*/0), core_(&core) {}

  void boot(Context& context, Address frame) override;

  bool serve(Context& context, const isa::Request& request, Cycle now) override;
  bool write_special(Context& context, u32 number, u64 value, Cycle now) override;
  void extend_quantum(Context& context, Cycle now) override;
  [[nodiscard]] bool ends_thread(const Context& context) const override;
  void end_thread(Context& context, Cycle now) override;
  std::optional<Request> ring_alarm() override;

  void swap_out(Context& context, Cycle now) override;
  void swap_in(Context& context, Activity activity, Cycle now) override;
  void frame_filled(Address frame, Cycle now) override;
  [[nodiscard]] Thread* thread_at(Address frame) const override;

  [[nodiscard]] std::optional<Address> saved_frame(const Thread& thread) const override {
    return thread.frame;
  }
  [[nodiscard]] std::vector<u32> ready_threads() const override;

private:
  void enqueue(Thread& thread, Cycle now);
  void release_frame(Address frame);
  bool set_alarm(Thread& thread, Address word, Cycle at);

  Core* core_;
  /// The places in the thread table that ended threads have left.
  std::set<u64> spare_threads_;
  std::unordered_map<Address, Thread*> by_frame_;
};

/// An unconditional branch to itself, which on Mamba ends the thread. With anything but a `nop` in
/// its delay slot, it is a loop that a compiler has made.
bool is_final_branch(const isa::Instruction& instruction, Address pc, u32 next_word);

}  // namespace hecaton::mamba
