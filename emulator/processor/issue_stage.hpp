#pragma once

#include "emulator/parts/fpu.hpp"
#include "emulator/processor/timed_processors.hpp"

namespace hecaton {

/// How a processor issues one instruction: in order, and when its operands are ready.
class IssueStage {
public:
  IssueStage(TimedProcessors& timed, MemorySystem& memory_system);

  /// Lets a processor whose clock is ready try to issue, and returns when it should try next.
  Cycle step(u32 id);

  [[nodiscard]] const Grant& grant(u32 id) const { return grants_[id]; }
  [[nodiscard]] Fpu& fpu_of(u32 id) { return fpus_[fpu_of_[id]]; }
  [[nodiscard]] Congestion fpu_congestion() const;

private:
  [[nodiscard]] bool awaits_line(u32 id);
  Cycle execute(u32 id, const isa::Instruction& instruction);
  [[nodiscard]] Cycle start_of(u32 id, const isa::Request* request,
                               const isa::Access* access) const;
  void finish_computation(u32 id, const isa::Instruction& instruction);
  void send(Transfer& transfer, bool last);
  void send_synchronizing(const Transfer& transfer);
  void use_grant(const Transfer& transfer);
  void request_service(u32 id, const isa::Request& request);

  TimedProcessors* timed_;
  MemorySystem* memory_system_;
  Platform* platform_;
  Processors* processors_;
  const ProcessorConfig* config_;
  std::vector<Grant> grants_;
  std::vector<Fpu> fpus_;
  std::vector<u32> fpu_of_;
};

}  // namespace hecaton
