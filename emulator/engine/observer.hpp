#pragma once

#include <optional>
#include <string_view>

#include "emulator/engine/cycle.hpp"
#include "isa/access.hpp"
#include "isa/instruction.hpp"

namespace hecaton {

/// Which instruction an effect comes from.
struct Origin {
  u32 thread = 0;
  Address pc = 0;
  /// Tells the accesses of one thread apart.
  u64 serial = 0;
};

struct Retirement {
  Cycle cycle = 0;
  Origin origin;
  const isa::Instruction* instruction = nullptr;
  const isa::Registers* registers = nullptr;
  /// If there is one, a Completion follows, and only that has what is loaded.
  const isa::Access* access = nullptr;
  /// It is a guest scheduler's, and its thread is only the last that the context ran.
  bool between_threads = false;
};

/// An access has taken effect at its memory. A block can do so in two parts.
struct Completion {
  Origin origin;
  Address address = 0;
  /// What its register gets.
  std::optional<u64> reply;
  /// What an SSB entry or a presence bit made of it.
  std::string_view outcome;
};

/// Why a thread stops retiring instructions, other than a stall.
enum class Rest : u8 { asleep, ready, ended };

/// Hears of every instruction, in order of cycle. A machine that has one takes no shortcuts, and
/// so runs more slowly, but to the same cycle.
class Observer {
public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;

  /// The thread has the operands of its next instruction, and is about to try it.
  /// This is the one call in which the machine may be changed.
  virtual void issuing(u32 /*thread*/, const isa::Registers& /*registers*/, Cycle /*cycle*/) {}
  virtual void retired(const Retirement& /*retirement*/) {}
  virtual void completed(const Completion& /*completion*/) {}
  virtual void contended(const Origin& /*origin*/, u64 /*count*/) {}
  /// Until the thread's next instruction.
  virtual void rested(u32 /*thread*/, Rest /*rest*/, Cycle /*cycle*/) {}
  virtual void woke(u32 /*waker*/, u32 /*sleeper*/, Cycle /*cycle*/) {}
};

}  // namespace hecaton
