#include "emulator/host/linux_abi.hpp"

#include <cerrno>

namespace hecaton::host::abi {

u64 guest_errno(int host_errno) {
  switch (host_errno) {
    case ENAMETOOLONG:
      return 78;
    case EOVERFLOW:
      return 79;
    case ENOSYS:
      return 89;
    case ELOOP:
      return 90;
    case ENOTEMPTY:
      return 93;
    case ETIMEDOUT:
      return 145;
    case EDQUOT:
      return 1133;
    default:
      // Every Linux agrees on the oldest numbers.
      return static_cast<u64>(host_errno <= ERANGE ? host_errno : EIO);
  }
}

int fatal_signal(u64 guest_signal) {
  constexpr std::array<u8, 18> x86 = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 7, 11, 31, 13, 14, 15, 10, 12};
  return guest_signal < x86.size() ? x86[guest_signal] : 0;
}

}  // namespace hecaton::host::abi
