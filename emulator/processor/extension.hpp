#pragma once

#include <string>
#include <vector>

#include "emulator/engine/counter.hpp"
#include "emulator/processor/transfer.hpp"
#include "isa/effects.hpp"

namespace hecaton {

/// What a machine adds to the state that programs can see, timed or not: instructions, special
/// registers, protection and devices. These defaults add nothing.
class Extension {
public:
  Extension() = default;
  Extension(const Extension&) = delete;
  Extension& operator=(const Extension&) = delete;
  virtual ~Extension() = default;

  /// A service or a special register that the shared processor does not know. The caller retires
  /// the instruction, or raises what this returns.
  virtual isa::Exception serve(u32 /*id*/, const isa::Request& /*request*/, Cycle /*now*/) {
    return isa::Exception::illegal_instruction;
  }

  /// Whether only supervisor state may issue this access, which `synchronizes`.
  [[nodiscard]] virtual bool is_privileged(const isa::Access& /*access*/) const { return false; }
  /// Performs such an access and retires its instruction; or raises, and returns false.
  virtual bool synchronize(const Transfer& /*transfer*/) { return false; }

  /// Whether only supervisor state may write some of these bytes. The answer may change only when
  /// a special register that all processors share is written.
  [[nodiscard]] virtual bool protects(Address /*first*/, u64 /*size*/) const { return false; }

  /// A store to the range of devices has been performed.
  virtual void device_written(const Transfer& /*transfer*/, Cycle /*now*/) {}
  /// In a functional run: when a device next acts, and its action. In a timed run, devices are
  /// driven by the memory system.
  [[nodiscard]] virtual Cycle next_untimed_event() const { return never; }
  virtual void advance_untimed(Cycle /*now*/) {}

  /// What the machine keeps beside an aligned word, for a debugger.
  [[nodiscard]] virtual std::string describe_word(Address /*word*/) const { return {}; }
  [[nodiscard]] virtual std::vector<Counter> counters() const { return {}; }
};

}  // namespace hecaton
