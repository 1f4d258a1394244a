#pragma once

#include <span>

#include "emulator/memory/address_space.hpp"
#include "emulator/memory/bytes.hpp"
#include "emulator/memory/decoded_code.hpp"
#include "emulator/memory/reservations.hpp"
#include "isa/access.hpp"
#include "loader/program.hpp"

namespace hecaton {

/// What a machine's memories hold, and what each operation does to them. When an operation takes
/// effect is the machine's business.
class Memory {
public:
  Memory(AddressSpace space, Reservations reservations, isa::Features features);

  [[nodiscard]] const AddressSpace& space() const { return space_; }
  [[nodiscard]] DecodedCode& code() { return code_; }
  [[nodiscard]] const DecodedCode& code() const { return code_; }
  [[nodiscard]] Reservations& reservations() { return reservations_; }

  /// Every segment must lie in mapped memory.
  void load(const loader::Program& program);

  /// Performs a one-word access on the bytes at `host`. After a write into
  /// code, the machine refreshes it.
  Performed perform(u32 thread, const isa::Access& access, u8* host);

  /// A write by the host, which takes effect everywhere at once. False if it is not mapped.
  bool write(Address address, std::span<const u8> bytes);

private:
  AddressSpace space_;
  Reservations reservations_;
  DecodedCode code_;
};

}  // namespace hecaton
