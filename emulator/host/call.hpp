#pragma once

#include <cerrno>
#include <string>

#include "emulator/engine/cycle.hpp"
#include "emulator/engine/events.hpp"
#include "emulator/host/console.hpp"
#include "emulator/host/linux_calls.hpp"
#include "emulator/memory/guest_memory.hpp"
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

/// One system call. Its accessors throw CallFailure.
struct Call {
  u32 thread;
  isa::Registers* registers;
  GuestMemory* memory;
  Totals now;
  u32 chip = 0;
  /// Who hears of the memory that the call uses, and the instruction that they are told of.
  const Events* events = nullptr;
  Origin origin;

  [[nodiscard]] u64 number() const { return (*registers)[isa::reg::v0]; }
  /// Not one of the enumerators, for a call that we do not know.
  [[nodiscard]] abi::Call name() const {
    return static_cast<abi::Call>(std::min<u64>(number(), 0xffff));
  }
  [[nodiscard]] u64 argument(unsigned position) const {
    return (*registers)[isa::reg::a0 + position];
  }
  [[nodiscard]] i64 signed_argument(unsigned position) const {
    return static_cast<i64>(argument(position));
  }
  /// The string that an argument points at.
  [[nodiscard]] std::string text(unsigned position) const;

  [[nodiscard]] std::span<const u8> bytes(Address address, u64 size) const;
  void require_writable(Address address, u64 size) const;
  void store_text(Address address, std::string_view bytes) const;

  template <class T>
  [[nodiscard]] T load(Address address) const {
    return load_as<T>(bytes(address, sizeof(T)).data());
  }
  template <class T>
  void store(Address address, const T& value) const {
    store_text(address, {reinterpret_cast<const char*>(&value), sizeof value});
  }
  template <class T>
  void store_unless_null(Address address, const T& value) const {
    if (address != 0) {
      store(address, value);
    }
  }
};

/// Hands a call's result to the guest: $v0, with $a3 saying whether that is an errno.
void set_result(isa::Registers& registers, Result result);

}  // namespace hecaton::host
