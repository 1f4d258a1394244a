#include "emulator/host/console.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <iostream>

namespace hecaton::host {

Result ProcessConsole::read(std::span<u8> buffer) {
  std::size_t newline = unread_.find('\n');
  while (newline == std::string::npos && unread_.size() < buffer.size()) {
    std::array<char, 4096> chunk{};
    const ssize_t count = ::read(STDIN_FILENO, chunk.data(), chunk.size());
    if (count < 0) {
      return -errno;
    }
    if (count == 0) {
      break;
    }
    const std::size_t searched = unread_.size();
    unread_.append(chunk.data(), static_cast<std::size_t>(count));
    newline = unread_.find('\n', searched);
  }
  const std::size_t line = newline == std::string::npos ? unread_.size() : newline + 1;
  const std::size_t count = std::min(line, buffer.size());
  std::copy_n(unread_.begin(), count, buffer.begin());
  unread_.erase(0, count);
  return static_cast<Result>(count);
}

Result ProcessConsole::write(Stream stream, std::span<const u8> bytes) {
  const int descriptor = stream == Stream::error ? STDERR_FILENO : STDOUT_FILENO;
  for (std::span<const u8> left = bytes; !left.empty();) {
    const ssize_t count = ::write(descriptor, left.data(), left.size());
    if (count < 0) {
      return -errno;
    }
    left = left.subspan(static_cast<std::size_t>(count));
  }
  return static_cast<Result>(bytes.size());
}

void ProcessConsole::warn(const std::string& message) {
  std::cerr << "hecaton: warning: " + message + '\n';
}

}  // namespace hecaton::host
