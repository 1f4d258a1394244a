#pragma once

#include <array>
#include <vector>

#include "emulator/machines/mamba/address_map.hpp"
#include "emulator/machines/mamba/message.hpp"
#include "isa/effects.hpp"

namespace hecaton::mamba {

enum class Activity : u8 { absent, running, loading, blocked, calling, ready, swapping, asleep };

constexpr std::size_t activities = static_cast<std::size_t>(Activity::asleep) + 1;

/// What a thread is doing, and an account of what it has done.
class ActivityClock {
public:
  [[nodiscard]] Activity activity() const { return activity_; }

  void change(Activity activity, Cycle now) {
    if (now > since_) {
      spent_[static_cast<std::size_t>(activity_)] += now - since_;
      since_ = now;
    }
    activity_ = activity;
  }

  [[nodiscard]] Cycle spent(Activity activity, Cycle now) const {
    return spent_[static_cast<std::size_t>(activity)] +
           (activity == activity_ && now > since_ ? now - since_ : 0);
  }

private:
  Activity activity_ = Activity::absent;
  Cycle since_ = 0;
  std::array<Cycle, activities> spent_{};
};

struct ReadException {
  u32 slot = 0;
  Address address = 0;
};

/// What the emulator knows of a thread beside its registers. A thread that has ended leaves its
/// number, and so this record, to a later one.
struct Thread {
  struct Load {
    Address pc = 0;
    Address address = 0;
    bool by_handler = false;
  };

  u64 instructions = 0;
  u32 id = 0;
  /// An Issue event has been published for its next instruction.
  bool announced = false;
  ActivityClock clock;

  // The rest is for Mamba.
  Address frame = 0;
  Address stack_limit = 0;
  RemoteStores stores;
  /// Where the thread really is, if its frame holds the address of the branch before.
  std::optional<isa::ProgramCounter> delay_slot;
  Cycle alarm_at = never;
  Address alarm_word = 0;
  /// The handler is entered once for each.
  std::vector<ReadException> unhandled;
  /// The last load into each register that had to wait.
  std::array<Load, frame_words> loads;
};

/// In the exception status word: the handler is due.
constexpr u64 handler_due = u64{1} << 32;

constexpr u32 all_registers = ~u32{0};

/// A register's bit in masks of presence. Slot 0 stands for a load into $zero, which no
/// instruction reads.
constexpr u32 presence_bit(isa::Register number) {
  return static_cast<u32>(number < frame_words ? u64{1} << number : 0) & ~u32{1};
}

/// A register file, with a thread in it or not.
struct Context {
  enum class State : u8 { idle, running, held, asleep };

  /// Registers that wait for a reply, and those among them that stall the present instruction.
  u32 empty = 0;
  u32 needs = 0;
  u64 status = 0;
  u64 passes = 0;
  /// In passes on Mamba, and in cycles on the comparison system.
  u64 quantum_end = 0;
  Address stack_limit = 0;
  Thread* thread = nullptr;
  isa::Registers registers;

  /// The last that was fetched outside the fast path.
  isa::Instruction instruction;
  Address instruction_pc = 0;

  u32 index = 0;
  State state = State::idle;
  /// Replies find the context by this. The comparison system has no frames, and makes one up.
  Address frame = 0;
  /// Whose work this is, even while the comparison system's scheduler runs.
  u32 thread_id = 0;
  RemoteStores* stores = nullptr;
  Address linked = 0;
  /// The first `ll` of a quantum is given time for its `sc`, so that a short quantum or a slow
  /// network cannot stop all progress. This is its register's bit until the reply comes.
  u32 first_link = 0;
  bool has_linked = false;
  bool in_handler = false;
  bool detached = false;
  isa::ProgramCounter exception_pc;
  ReadException handled;

  // For the comparison system.
  bool masked = true;
  isa::Exception cause = isa::Exception::none;
  Cycle wake_at = never;
  RemoteStores own_stores;

  [[nodiscard]] bool takes_read_exception() const {
    return (status & handler_due) != 0 && !in_handler;
  }
  /// How many passes it can make before the one that ends its quantum, on Mamba.
  [[nodiscard]] u64 passes_before_last() const {
    return std::max(quantum_end, passes + 1) - passes - 1;
  }
  /// Its next pass can only replay.
  [[nodiscard]] bool stalled() const { return (empty & needs) != 0 && !takes_read_exception(); }
};

}  // namespace hecaton::mamba
