#pragma once

#include "emulator/host/console.hpp"

namespace hecaton::host {

/// Streams in memory. Both outputs and the warnings go to one string.
class StringConsole final : public Console {
public:
  Result read(std::span<u8> buffer) override {
    const std::size_t size = input.copy(reinterpret_cast<char*>(buffer.data()), buffer.size());
    input.erase(0, size);
    return static_cast<Result>(size);
  }
  Result write(Stream /*stream*/, std::span<const u8> bytes) override {
    output.append(bytes.begin(), bytes.end());
    return static_cast<Result>(bytes.size());
  }
  void warn(const std::string& message) override { output += "warning: " + message + '\n'; }

  std::string input;
  std::string output;
};

}  // namespace hecaton::host
