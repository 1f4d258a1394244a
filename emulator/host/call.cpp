#include "emulator/host/call.hpp"

#include "emulator/host/linux_abi.hpp"

namespace hecaton::host {
namespace {

void report(const Call& call, Address address, u64 size, bool wrote) {
  if (call.events != nullptr && size > 0) {
    call.events->publish(MemoryAccess{.origin = call.origin,
                                      .address = address,
                                      .size = size,
                                      .wrote = wrote,
                                      .agent = MemoryAccess::Agent::system_call,
                                      .chip = call.chip});
  }
}

}  // namespace

std::string Call::text(unsigned position) const {
  constexpr std::size_t longest = 4095;
  std::string read;
  while (read.size() <= longest) {
    const u8* byte = memory->readable(argument(position) + read.size(), 1);
    if (byte == nullptr) {
      throw CallFailure(EFAULT);
    }
    if (*byte == 0) {
      report(*this, argument(position), read.size() + 1, /*wrote=*/false);
      return read;
    }
    read += static_cast<char>(*byte);
  }
  throw CallFailure(ENAMETOOLONG);
}

std::span<const u8> Call::bytes(Address address, u64 size) const {
  const u8* first = memory->readable(address, size);
  if (first == nullptr && size > 0) {
    throw CallFailure(EFAULT);
  }
  report(*this, address, size, /*wrote=*/false);
  return {first, size};
}

void Call::require_writable(Address address, u64 size) const {
  if (size > 0 && !memory->writable(address, size)) {
    throw CallFailure(EFAULT);
  }
}

void Call::store_text(Address address, std::string_view bytes) const {
  require_writable(address, bytes.size());
  memory->write(address, {reinterpret_cast<const u8*>(bytes.data()), bytes.size()});
  report(*this, address, bytes.size(), /*wrote=*/true);
}

void set_result(isa::Registers& registers, Result result) {
  const bool failed = result < 0;
  registers[isa::reg::v0] =
      failed ? abi::guest_errno(static_cast<int>(-result)) : static_cast<u64>(result);
  registers[isa::reg::a3] = failed ? 1 : 0;
}

}  // namespace hecaton::host
