#pragma once

#include "emulator/host/process.hpp"
#include "emulator/machines/mamba/inspection.hpp"
#include "emulator/memory/memory.hpp"
#include "emulator/processor/launch.hpp"

namespace hecaton::mamba {

/// All the nodes of a mesh, with the program in them and the host behind them.
class System final : public GuestMemory {
public:
  /// Loads the program and starts it on node 0. Throws InputError if it does not fit.
  System(const Config& config, const loader::Program& program, host::Process& process);

  [[nodiscard]] const Config& config() const { return shared_.config; }
  [[nodiscard]] Probes& probes() { return shared_.probes; }
  void use_translations(translator::Translations& translations) {
    shared_.translations = &translations;
  }
  [[nodiscard]] Memory& memory() { return memory_; }
  [[nodiscard]] Core& core(u32 node) { return cores_[node]; }
  [[nodiscard]] const Core& core(u32 node) const { return cores_[node]; }
  [[nodiscard]] u64 instructions() const;
  [[nodiscard]] std::vector<ThreadStatus> threads() const;
  void set_registers(u32 thread, const isa::Registers& registers) {
    mamba::set_registers(cores_[thread % cores_.size()], thread / cores_.size(), registers);
  }
  [[nodiscard]] std::string describe_word(Address word) const;
  [[nodiscard]] std::string describe_queues() const;

  /// Set once something has ended the run. The first cause stands.
  [[nodiscard]] const std::optional<Outcome>& outcome() const { return outcome_; }
  /// `waiter` is as for Driver::fail.
  void end(Outcome outcome, Address waiter = sentinel);

  /// Serves what a core could not, and lets the context go on. `now` counts all but instructions.
  void serve(Core& core, Context& context, const isa::Request& request, Totals now);

  [[nodiscard]] const u8* readable(Address address, u64 size) const override;
  [[nodiscard]] bool writable(Address address, u64 size) const override;
  void write(Address address, std::span<const u8> bytes) override;

private:
  void boot(const loader::Program& program);

  Memory memory_;
  Shared shared_;
  std::deque<Core> cores_;
  host::Process* process_;
  std::optional<Outcome> outcome_;
};

/// Every thread's counters in order of number, with its cycles up to `now` if the run is timed.
Counter thread_counters(const System& system, std::optional<Cycle> now);

}  // namespace hecaton::mamba
