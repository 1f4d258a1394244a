#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "emulator/host/console.hpp"
#include "emulator/host/linux_abi.hpp"
#include "emulator/host/sandbox.hpp"

namespace hecaton::host {

/// The guest's descriptors and paths. Nothing that differs between hosts, such as a time or an
/// inode number, gets through.
class Files {
public:
  Files(Console& console, Sandbox sandbox);
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  ~Files();

  Result open(const std::string& path, u64 flags, u64 mode);
  Result close(u64 descriptor);
  Result read(u64 descriptor, std::span<u8> buffer);
  Result write(u64 descriptor, std::span<const u8> bytes);
  Result seek(u64 descriptor, i64 offset, u64 whence);
  Result truncate(u64 descriptor, i64 size);
  Result status(u64 descriptor, abi::Stat& result);

  Result status(const std::string& path, abi::Stat& result);
  Result access(const std::string& path, u64 mode);
  Result rename(const std::string& from, const std::string& to);
  Result unlink(const std::string& path);
  Result make_directory(const std::string& path, u64 mode);
  Result remove_directory(const std::string& path);

private:
  /// A standard stream, a host file, or neither when closed.
  struct Descriptor {
    std::optional<Console::Stream> stream;
    int host = -1;

    [[nodiscard]] bool is_open() const { return stream || host >= 0; }
  };

  [[nodiscard]] Descriptor lookup(u64 descriptor) const;
  Result install(Descriptor descriptor);

  /// Calls `act` with the host's name for the file that `path` leads to, or for `path` itself.
  template <class Act>
  Result on_target(const std::string& path, Act act);
  template <class Act>
  Result on_entry(const std::string& path, Act act);
  Result refuse(const std::string& path);

  Console* console_;
  Sandbox sandbox_;
  std::vector<Descriptor> descriptors_;
  bool warned_ = false;
};

}  // namespace hecaton::host
