#pragma once

#include <span>

#include "isa/integers.hpp"

namespace hecaton::host {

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
  /// Only where it is writable.
  virtual void write(Address address, std::span<const u8> bytes) = 0;
};

}  // namespace hecaton::host
