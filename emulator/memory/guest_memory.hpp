#pragma once

#include <optional>
#include <span>

#include "emulator/memory/bytes.hpp"

namespace hecaton {

/// A machine's memory as system calls see it.
class GuestMemory {
public:
  GuestMemory() = default;
  GuestMemory(const GuestMemory&) = delete;
  GuestMemory& operator=(const GuestMemory&) = delete;
  virtual ~GuestMemory() = default;

  /// Null unless all of it can be read.
  [[nodiscard]] virtual const u8* readable(Address address, u64 size) const = 0;
  [[nodiscard]] virtual bool writable(Address address, u64 size) const = 0;

  template <class T>
  [[nodiscard]] std::optional<T> peek(Address address) const {
    const u8* bytes = readable(address, sizeof(T));
    return bytes != nullptr ? std::optional(load_as<T>(bytes)) : std::nullopt;
  }

  /// Only where it is writable.
  virtual void write(Address address, std::span<const u8> bytes) = 0;
};

}  // namespace hecaton
