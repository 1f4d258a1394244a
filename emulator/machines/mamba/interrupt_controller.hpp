#pragma once

#include "emulator/machines/mamba/core.hpp"

namespace hecaton::mamba {

/// The comparison system's contexts: starting, sleeping, pre-emption, and what its scheduler, which
/// is guest code, tells the hardware.
class InterruptController final : public Variant {
public:
  /// With no presence bits, a load holds its context until it is back.
  explicit InterruptController(Core& core) : Variant(all_registers), core_(&core) {}

  void boot(Context& context, Address frame) override;

  bool serve(Context& context, const isa::Request& request, Cycle now) override;
  bool write_special(Context& context, u32 number, u64 value, Cycle now) override;
  void left_handler(Context& context, Cycle now) override;
  void extend_quantum(Context& context, Cycle now) override;

  std::optional<Request> ring_alarm() override;
  void skip_time(Context& context, Cycle cycles) override { context.quantum_end += cycles; }
  [[nodiscard]] bool is_port(const isa::Access& access) const override;
  void use_port(const isa::Access& access) override;

  [[nodiscard]] std::optional<Address> saved_frame(const Thread& thread) const override;
  void saved_pc_changed(Address frame, const isa::ProgramCounter& pc) override;
  [[nodiscard]] std::vector<u32> ready_threads() const override;

private:
  void start(Context& context);
  void sleep(Context& context, Cycle until);
  void wake(Context& context);
  bool switch_thread(Context& context, u32 number, u64 value, Cycle now);

  Core* core_;
  u32 latched_wakes_ = 0;
};

}  // namespace hecaton::mamba
