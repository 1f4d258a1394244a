#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "emulator/engine/machine.hpp"
#include "emulator/engine/random.hpp"
#include "emulator/host/process.hpp"
#include "emulator/machines/c64/control_registers.hpp"
#include "emulator/machines/c64/links/a_switch.hpp"
#include "emulator/machines/c64/signal_bus.hpp"
#include "emulator/machines/c64/ssb.hpp"
#include "emulator/memory/memory.hpp"
#include "emulator/processor/processor.hpp"
#include "emulator/processor/transfer.hpp"

namespace hecaton::c64 {

/// The state of a Cyclops-64 chip that programs can see, and what instructions do to it. The
/// functional and the timed machine differ only in when they call these functions.
class Chip final : public GuestMemory, host::Processors {
public:
  /// Loads the program and starts unit 0. Throws InputError if the program does not fit.
  Chip(const Config& config, const loader::Program& program, host::Process& process, u64 seed,
       u32 number);

  [[nodiscard]] const Config& config() const { return config_; }
  [[nodiscard]] const AddressMap& map() const { return map_; }
  [[nodiscard]] const ControlRegisters& control() const { return control_; }
  [[nodiscard]] const Ssb& ssb() const { return ssb_; }
  [[nodiscard]] ASwitch& a_switch() { return a_switch_; }
  [[nodiscard]] const ASwitch& a_switch() const { return a_switch_; }
  [[nodiscard]] Probes& probes() { return probes_; }
  /// Only for what the probes are told.
  void set_time(Cycle now) { now_ = now; }
  [[nodiscard]] Memory& memory() { return memory_; }
  [[nodiscard]] ThreadUnit& unit(u32 id) { return units_[id]; }
  [[nodiscard]] const ThreadUnit& unit(u32 id) const { return units_[id]; }
  [[nodiscard]] u64 instructions() const;
  [[nodiscard]] std::vector<ThreadStatus> threads() const;
  void set_registers(u32 id, const isa::Registers& registers) {
    units_.at(id).registers = registers;
  }
  [[nodiscard]] std::string describe_word(Address word) const {
    return ssb_.describe(ssb_.word_at(word, map_.locate(word)));
  }

  /// False for a page that a Linux program has not mapped so.
  [[nodiscard]] bool permits(Address first, u64 size, bool write) const {
    const auto& mappings = process_->mappings();
    return !mappings || mappings->allow(first, size, write);
  }

  /// Set once something has ended the run. The first cause stands.
  [[nodiscard]] const std::optional<Outcome>& outcome() const { return outcome_; }
  void end(Outcome outcome);

  /// The unit's next instruction, valid until the next fetch; or null after raising an exception.
  const isa::Instruction* fetch(u32 id) {
    const isa::Instruction* decoded = memory_.code().view().find(units_[id].registers.pc.current);
    decoded = decoded != nullptr ? decoded : fetch_undecoded(id);
    if (decoded != nullptr) {
      units_[id].instruction = *decoded;
      units_[id].instruction_pc = units_[id].registers.pc.current;
    }
    return decoded;
  }

  /// True if an observer has been called, and so may have changed anything.
  bool announce(u32 id) {
    if (!probes_.events->wanted<Issue>() || std::exchange(units_[id].announced, true)) [[likely]] {
      return false;
    }
    probes_.publish(Issue{now_, thread_of(id), &units_[id].registers});
    return true;
  }

  /// For an instruction that has moved the program counter itself.
  void count(u32 id, const isa::Access* access = nullptr) {
    ThreadUnit& unit = units_[id];
    probes_.retired({now_, origin(id), &unit.instruction, &unit.registers, access});
    ++unit.instructions;
    unit.announced = false;
  }
  /// The number by which probes know the unit.
  [[nodiscard]] u32 thread_of(u32 id) const { return (number_ * config_.units()) + id; }
  void report_wake(u32 waker, u32 sleeper, Cycle now) const {
    probes_.publish(
        Synchronization{now, Synchronization::Kind::wake, thread_of(waker), thread_of(sleeper)});
  }
  [[nodiscard]] Origin origin(u32 id) const {
    return {thread_of(id), units_[id].instruction_pc, units_[id].instructions};
  }

  /// Hands `issue` the one or two transfers of a memory instruction and retires it, or raises. An
  /// SSB instruction is not retired yet, since it can still trap.
  template <class Send>
  void access(u32 id, const isa::Access& access, Send issue) {
    Transfer first;
    Transfer second;
    const auto room = static_cast<u8>((packet_bytes - (access.address % packet_bytes)) / 8);
    const bool splits = access.block() && access.words > room && room > 0;
    if (!splits ? prepare(id, access, first)
                : prepare(id, part_of(access, 0, room), first) &&
                      prepare(id, part_of(access, room, access.words), second)) {
      if (!access.synchronizes()) {
        retire(id, &access);
      }
      issue(first, !splits);
      if (splits) {
        issue(second, true);
      }
    }
  }

  /// Makes a transfer to memory take effect, and writes the reply to its unit's registers.
  void perform(const Transfer& transfer);

  /// The same for an SSB instruction, which it retires; or it raises, and returns false.
  bool synchronize(const Transfer& transfer);

  /// For a transfer to the A-switch that has been performed.
  void tell_switch(const Transfer& transfer, Cycle now) {
    if (transfer.access.writes()) {
      a_switch_.written(transfer.access.address, transfer.origin, now);
    }
  }

  /// The arrival of a store to one of the unit's ports.
  void wake(u32 id, Cycle now);
  void interrupt(u32 id, Cycle now);

  /// Retires an instruction that asks for a service, or raises. The unit's clock must already be
  /// past the instruction. Only a system call reads more of `now` than the cycle.
  void serve(u32 id, const isa::Request& request, Totals now);

  /// True if this is one of several chips. The unit's system call then waits for `serve_callers`.
  bool postpones_call(u32 id);
  [[nodiscard]] bool has_callers() const { return !callers_.empty(); }
  /// The callers go on at `returns_at`, and `served` is told of each.
  void serve_callers(const Totals& now, Cycle returns_at, const std::function<void(u32)>& served);

  /// Other units whose waits `serve` has ended. The caller clears the list.
  [[nodiscard]] std::vector<u32>& resumed() { return resumed_; }

  /// Enters the guest's handler, or ends the run with a fault.
  void raise(u32 id, isa::Exception cause, Address address = 0);
  void take_interrupt(u32 id);

  [[nodiscard]] const u8* readable(Address address, u64 size) const override;
  [[nodiscard]] bool writable(Address address, u64 size) const override;
  void write(Address address, std::span<const u8> bytes) override;

private:
  static isa::Access part_of(isa::Access block, u8 first_word, u8 end_word);

  void retire(u32 id, const isa::Access* access = nullptr) {
    units_[id].registers.pc.advance();
    count(id, access);
  }
  void report_rest(u32 id);
  void boot(const loader::Program& program);
  void restart(u32 id);

  // chip_linux.cpp
  void boot_linux(const loader::Program& program, Address heap);
  [[nodiscard]] u32 processor_count() const override { return config_.units(); }
  std::optional<u32> spawn(const isa::Registers& registers) override;
  void stop(u32 thread) override;
  void suspend(u32 thread, Cycle until) override;
  void resume(u32 thread) override;

  const isa::Instruction* fetch_undecoded(u32 id);
  bool prepare(u32 id, const isa::Access& access, Transfer& transfer);
  [[nodiscard]] isa::Exception check(u32 id, const isa::Access& access, Location location) const;

  void return_from_trap(u32 id);
  void call_host(u32 id, Totals now);
  isa::Exception read_special(u32 id, const isa::Request& request, Cycle now);
  isa::Exception write_special(u32 id, const isa::Request& request);
  isa::Exception use_signal_bus(u32 id, const isa::Request& request, Cycle now);
  void sleep(u32 id, Wait depth, Cycle until);

  Config config_;
  u32 number_;
  AddressMap map_;
  Memory memory_;
  std::vector<ThreadUnit> units_;
  ControlRegisters control_;
  SignalBus signal_bus_;
  Ssb ssb_;
  ASwitch a_switch_;
  /// The line that each unit last waited for.
  std::vector<u64> awaited_line_;
  host::Process* process_;
  /// Present with a seed: it delays each start a little.
  std::optional<Random> skew_;
  Address entry_;
  Address arguments_ = 0;
  isa::Instruction undecoded_;
  std::vector<u32> resumed_;
  std::vector<u32> callers_;
  /// Of the system call that is being served.
  u32 caller_ = 0;
  Cycle call_returns_at_ = 0;
  std::optional<Outcome> outcome_;
  Probes probes_;
  Cycle now_ = 0;
};

}  // namespace hecaton::c64
