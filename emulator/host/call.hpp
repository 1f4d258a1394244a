#pragma once

#include <cerrno>
#include <string>

#include "emulator/engine/cycle.hpp"
#include "emulator/host/console.hpp"
#include "emulator/host/guest_memory.hpp"
#include "isa/registers.hpp"

namespace hecaton::host {

/// Ends a system call with one of the host's errno values.
class CallFailure : public std::exception {
public:
  explicit CallFailure(int error) : error_(error) {}
  [[nodiscard]] int error() const { return error_; }

private:
  int error_;
};

/// One system call. Its accessors take an argument's position, and throw CallFailure.
struct Call {
  u32 thread;
  isa::Registers* registers;
  GuestMemory* memory;
  Totals now;

  [[nodiscard]] u64 number() const { return (*registers)[isa::reg::v0]; }
  [[nodiscard]] u64 argument(unsigned position) const {
    return (*registers)[isa::reg::a0 + position];
  }
  [[nodiscard]] i64 signed_argument(unsigned position) const {
    return static_cast<i64>(argument(position));
  }

  [[nodiscard]] std::string text(unsigned position) const;
  [[nodiscard]] std::span<const u8> bytes(unsigned position, u64 size) const;
  void require_writable(unsigned position, u64 size) const;
  void store(unsigned position, std::span<const u8> bytes) const;

  template <class T>
  void store_value(unsigned position, const T& value) const {
    store(position, {reinterpret_cast<const u8*>(&value), sizeof value});
  }

  /// Hands the result to the guest: $v0, with $a3 saying whether that is an errno.
  void finish(Result result) const;
};

}  // namespace hecaton::host
