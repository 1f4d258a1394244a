#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "emulator/machines/mamba/alarms.hpp"
#include "emulator/machines/mamba/thread.hpp"

namespace hecaton::mamba {

/// How a core finds its threads and makes them wait, which is where the two meshes differ. Mamba
/// has a FrameScheduler, and the comparison system an InterruptController. Where a function has a
/// default, only the other variant has such a thing.
class Variant {
public:
  Variant(const Variant&) = delete;
  Variant& operator=(const Variant&) = delete;
  virtual ~Variant() = default;

  /// Starts the program's first thread in this context.
  virtual void boot(Context& context, Address frame) = 0;

  // Instructions

  /// The registers whose replies hold up every instruction, whether it uses them or not.
  [[nodiscard]] u32 always_awaited() const { return always_awaited_; }
  /// These two are false if the instruction is illegal.
  virtual bool serve(Context& context, const isa::Request& request, Cycle now) = 0;
  virtual bool write_special(Context& context, u32 number, u64 value, Cycle now) = 0;
  virtual void left_handler(Context& /*context*/, Cycle /*now*/) {}
  /// The first `ll` of a quantum is back. Its `sc` must be given time.
  virtual void extend_quantum(Context& context, Cycle now) = 0;
  [[nodiscard]] virtual bool ends_thread(const Context& /*context*/) const { return false; }
  virtual void end_thread(Context& /*context*/, Cycle /*now*/) {}

  // Alarms, interrupts and ports

  [[nodiscard]] Cycle next_alarm() const { return alarms_.next(); }
  /// Takes the first alarm, and returns the store that it makes, if any.
  virtual std::optional<Request> ring_alarm() = 0;
  [[nodiscard]] bool preempting() const { return preempting_; }
  /// The cycle from which the context's next pass is an interrupt.
  [[nodiscard]] Cycle interrupt_at(const Context& context) const {
    return preempting_ && !context.masked && !context.in_handler ? context.quantum_end : never;
  }
  /// In a functional run, the turns of others do not use up a context's quantum.
  virtual void skip_time(Context& /*context*/, Cycle /*cycles*/) {}
  [[nodiscard]] virtual bool is_port(const isa::Access& /*access*/) const { return false; }
  virtual void use_port(const isa::Access& /*access*/) {}

  // Frames

  /// The threads that the hardware will swap in.
  [[nodiscard]] const std::deque<Thread*>& ready() const { return ready_; }
  [[nodiscard]] bool may_swap(const Context& context) const {
    // These are the handler's, and their slots in a frame hold other things.
    constexpr u32 unsaved_registers = u32{7} << MAMBA_FRAME_LO;
    return !ready_.empty() && context.state == Context::State::running && !context.in_handler &&
           !context.detached && (context.empty & (unsaved_registers | context.first_link)) == 0;
  }
  virtual void swap_out(Context& /*context*/, Cycle /*now*/) {}
  /// Takes the first ready frame.
  virtual void swap_in(Context& /*context*/, Activity /*activity*/, Cycle /*now*/) {}
  /// A word of the frame has been filled.
  virtual void frame_filled(Address /*frame*/, Cycle /*now*/) {}
  [[nodiscard]] virtual Thread* thread_at(Address /*frame*/) const { return nullptr; }

  // For the debugger

  /// Where the registers of a thread that is in no context are.
  [[nodiscard]] virtual std::optional<Address> saved_frame(const Thread& thread) const = 0;
  virtual void saved_pc_changed(Address /*frame*/, const isa::ProgramCounter& /*pc*/) {}
  [[nodiscard]] virtual std::vector<u32> ready_threads() const = 0;

protected:
  explicit Variant(u32 always_awaited) : always_awaited_(always_awaited) {}

  // The pipeline looks at these in every pass, and so cannot afford a virtual call for them.
  [[nodiscard]] Alarms& alarms() { return alarms_; }
  [[nodiscard]] std::deque<Thread*>& ready_queue() { return ready_; }
  void set_preempting(bool preempting) { preempting_ = preempting; }

private:
  u32 always_awaited_;
  bool preempting_ = false;
  std::deque<Thread*> ready_;
  Alarms alarms_;
};

}  // namespace hecaton::mamba
