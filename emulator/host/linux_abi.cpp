#include "emulator/host/linux_abi.hpp"

#include <cerrno>

namespace hecaton::host::abi {

u64 guest_errno(int host_errno) {
  switch (host_errno) {
#define HECATON_CASE(name, number) \
  case name:                       \
    return number;
    HECATON_LINUX_ERRORS(HECATON_CASE)
#undef HECATON_CASE
    default:
      return static_cast<u64>(host_errno <= ERANGE ? host_errno : EIO);
  }
}

int fatal_signal(u64 guest_signal) {
  constexpr std::array<u8, 18> x86 = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 7, 11, 31, 13, 14, 15, 10, 12};
  return guest_signal < x86.size() ? x86[guest_signal] : 0;
}

}  // namespace hecaton::host::abi
