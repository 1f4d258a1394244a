#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "emulator/engine/random.hpp"
#include "emulator/memory/reservations.hpp"
#include "emulator/processor/config.hpp"
#include "emulator/processor/launch.hpp"
#include "emulator/processor/processor.hpp"

namespace hecaton {

/// Where the traps of all processors go, and which of them the guest handles.
struct TrapControl {
  Address vector = 0;
  u64 mask = 0;

  [[nodiscard]] bool handles(isa::Exception cause) const {
    return vector != 0 && ((mask >> static_cast<unsigned>(cause)) & 1) != 0;
  }
};

/// The processors of a chip: how they start, sleep, wake, trap and retire instructions.
class Processors {
public:
  /// All are halted.
  Processors(const ProcessorConfig& config, const Launch& launch, Reservations& reservations,
             const Probes& probes);

  [[nodiscard]] u32 size() const { return static_cast<u32>(all_.size()); }
  [[nodiscard]] Processor& operator[](u32 id) { return all_[id]; }
  [[nodiscard]] const Processor& operator[](u32 id) const { return all_[id]; }
  [[nodiscard]] TrapControl& traps() { return traps_; }
  [[nodiscard]] u64 instructions() const;

  /// The number by which probes know the processor, among those of all chips.
  [[nodiscard]] u32 thread_of(u32 id) const { return first_thread_ + id; }
  /// Of the last instruction that the processor fetched.
  [[nodiscard]] Origin origin(u32 id) const {
    return {thread_of(id), all_[id].instruction_pc, all_[id].instructions};
  }
  /// Only for what the probes are told.
  void set_time(Cycle now) { now_ = now; }
  [[nodiscard]] Cycle time() const { return now_; }

  /// Set once something has ended the run. The first cause stands.
  [[nodiscard]] const std::optional<Outcome>& outcome() const { return outcome_; }
  void end(Outcome outcome);

  /// True if an Issue event has been published, whose subscribers may have changed anything.
  bool announce(u32 id) {
    if (!probes_->events->wanted<Issue>() || std::exchange(all_[id].announced, true)) [[likely]] {
      return false;
    }
    probes_->publish(Issue{now_, thread_of(id), &all_[id].registers, thread_of(id)});
    return true;
  }
  /// Retires an instruction that has moved the program counter itself.
  void count(u32 id, const isa::Access* access = nullptr) {
    Processor& processor = all_[id];
    probes_->retired({now_, origin(id), &processor.instruction, &processor.registers, access});
    ++processor.instructions;
    processor.announced = false;
  }
  void retire(u32 id, const isa::Access* access = nullptr) {
    all_[id].registers.pc.advance();
    count(id, access);
  }

  /// What a processor finds in $a0 whenever it starts.
  void set_arguments(Address arguments) { arguments_ = arguments; }
  /// Puts the processor at the program's entry, in supervisor state.
  void restart(u32 id);
  /// A wake-up that came first is used up instead.
  void sleep(u32 id, Wait depth, Cycle until);
  /// The arrival of a store to one of the processor's ports.
  void wake(u32 id, Cycle now);
  void interrupt(u32 id, Cycle now);
  void report(Synchronization::Kind kind, u32 id, u64 object, Cycle now) const {
    probes_->publish(Synchronization{now, kind, thread_of(id), object});
  }
  void report_wake(u32 waker, u32 sleeper, Cycle now) const {
    report(Synchronization::Kind::wake, waker, thread_of(sleeper), now);
  }

  /// Notes that the processor's wait was ended by another's instruction, or by a device.
  void note_resumed(u32 id) { resumed_.push_back(id); }
  /// Calls `schedule` with each of those, once.
  template <class Schedule>
  void take_resumed(Schedule schedule) {
    for (const u32 id : resumed_) {
      schedule(id);
    }
    resumed_.clear();
  }

  /// Enters the guest's handler, or ends the run with a fault.
  void raise(u32 id, isa::Exception cause, Address address = 0);
  void take_interrupt(u32 id);
  void return_from_trap(u32 id);

private:
  std::vector<Processor> all_;
  const Probes* probes_;
  u32 first_thread_;
  Cycle now_ = 0;
  std::optional<Outcome> outcome_;
  Reservations* reservations_;
  TrapControl traps_;
  /// Present with a seed: it delays each start a little.
  std::optional<Random> skew_;
  Address entry_;
  Address arguments_ = 0;
  std::vector<u32> resumed_;
};

}  // namespace hecaton
