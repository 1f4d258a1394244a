#include "emulator/memory/memory.hpp"

#include <algorithm>

#include "emulator/memory/bytes.hpp"

namespace hecaton {

Memory::Memory(AddressSpace space, Reservations reservations, isa::Features features)
    : space_(std::move(space)), reservations_(std::move(reservations)), code_(features) {}

void Memory::load(const loader::Program& program) {
  for (const loader::Segment& segment : program.segments) {
    std::ranges::copy(segment.bytes, space_.find(segment.address, segment.size));
    if (program.entry - segment.address < segment.size) {
      code_.cover(space_, segment.address, segment.bytes.size());
    }
  }
}

Performed Memory::perform(u32 thread, const isa::Access& access, u8* host) {
  if (access.operation == isa::Operation::load_linked) {
    reservations_.reserve(thread, access.address);
  }
  const bool linked = access.operation == isa::Operation::store_conditional &&
                      reservations_.release(thread, access.address);
  const Performed performed = perform_word(access, host, linked);
  if (performed.wrote) {
    reservations_.written(access.address);
  }
  return performed;
}

bool Memory::write(Address address, std::span<const u8> bytes) {
  if (bytes.empty()) {
    return true;
  }
  u8* host = space_.find(address, bytes.size());
  if (host == nullptr) {
    return false;
  }
  std::ranges::copy(bytes, host);
  reservations_.written(address, bytes.size());
  code_.refresh(address, bytes.size());
  return true;
}

}  // namespace hecaton
