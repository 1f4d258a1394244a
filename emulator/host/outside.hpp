#pragma once

#include <array>
#include <string>

#include "emulator/host/console.hpp"
#include "emulator/host/linux_abi.hpp"

namespace hecaton::host {

/// One thing that a guest does to the world beyond its machine.
struct Errand {
  enum class Kind : u8 {
    open,  ///< flags, mode
    close,
    duplicate,  ///< the least new descriptor, and whether it must be just that
    flags,
    read,            ///< size, offset or -1
    write,           ///< nothing, offset or -1
    seek,            ///< offset, whence
    truncate,        ///< size
    list,            ///< room
    status,          ///< AT_ flags
    access,          ///< mode
    rename,          ///< the directory of the new name, which is in `bytes`
    unlink,          ///< AT_ flags
    make_directory,  ///< mode
    read_link,
    change_directory,
    working_directory,
    warn,
  };

  Kind kind = Kind::warn;
  /// The file, or the directory in which a relative path starts.
  u64 descriptor = abi::at_working_directory;
  std::array<u64, 2> numbers{};
  std::string path;
  std::string bytes;
};

struct Answer {
  Result result = 0;
  std::string bytes;
};

/// All that a run cannot repeat passes through here, so that a debugger can record it.
class Outside {
public:
  Outside() = default;
  Outside(const Outside&) = delete;
  Outside& operator=(const Outside&) = delete;
  virtual ~Outside() = default;

  virtual Answer serve(const Errand& errand) = 0;
};

}  // namespace hecaton::host
