#pragma once

#include <optional>
#include <string>

#include "isa/effects.hpp"

namespace hecaton {

struct Fault {
  u32 thread = 0;
  std::string cause;
  Address pc = 0;
  std::optional<Address> address;
  std::string note;

  bool operator==(const Fault&) const = default;
};

/// Signals by their Linux x86 numbers, which exit statuses use on every host.
enum class Signal : u8 {
  interrupt = 2,
  illegal_instruction = 4,
  trap = 5,
  abort = 6,
  bus_error = 7,
  arithmetic = 8,
  segmentation = 11,
  broken_pipe = 13,
};

/// How a run ended.
struct Outcome {
  enum class Kind : u8 { exit, fault, deadlock, limit, interrupted };

  Kind kind = Kind::exit;
  int status = 0;  ///< for the process to exit with
  std::optional<Fault> fault;

  static Outcome exited(u64 status);
  static Outcome killed(Signal signal, Fault fault);
  /// `address` counts only where the exception is about one.
  static Outcome raised(isa::Exception exception, u32 thread, Address pc, Address address);
  static Outcome deadlocked();
  static Outcome limited();
  static Outcome interrupted(Signal signal = Signal::interrupt);

  bool operator==(const Outcome&) const = default;
};

std::string_view cause_of(isa::Exception exception);
std::string_view name_of(Outcome::Kind kind);

}  // namespace hecaton
