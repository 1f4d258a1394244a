#pragma once

#include <array>

#include "isa/integers.hpp"

namespace hecaton::isa {

/// One numbering for every register that an instruction can wait for.
using Register = u8;

namespace reg {
constexpr Register zero = 0;
constexpr Register v0 = 2;
constexpr Register a0 = 4;
constexpr Register a3 = 7;
constexpr Register sp = 29;
constexpr Register ra = 31;
constexpr Register f0 = 32;
constexpr Register hi = 64;
constexpr Register lo = 65;
/// Takes the writes meant for $zero, so that no instruction has to test for them.
constexpr Register sink = 66;
constexpr unsigned count = 67;
}  // namespace reg

constexpr Address instruction_bytes = 4;

/// A delay slot is simply an instruction whose `next` is not its neighbour.
struct ProgramCounter {
  Address current = 0;
  Address next = instruction_bytes;

  static constexpr ProgramCounter at(Address address) {
    return {address, address + instruction_bytes};
  }
  constexpr void advance() { *this = at(next); }
  constexpr void branch(Address target) { *this = {next, target}; }
  /// Of a branch that was taken.
  [[nodiscard]] constexpr bool in_delay_slot() const { return next != current + instruction_bytes; }
  bool operator==(const ProgramCounter&) const = default;
};

/// The user-mode state of one thread.
struct Registers {
  std::array<u64, reg::count> values{};
  u32 fcsr = 0;
  Address thread_pointer = 0;
  ProgramCounter pc;

  u64& operator[](unsigned index) { return values[index]; }
  u64 operator[](unsigned index) const { return values[index]; }
};

}  // namespace hecaton::isa
