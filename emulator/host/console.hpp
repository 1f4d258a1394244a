#pragma once

#include <span>
#include <string>

#include "isa/integers.hpp"

namespace hecaton::host {

/// A count or a descriptor; when negative, one of the host's errno values.
using Result = i64;

/// The guest's standard streams.
class Console {
public:
  enum class Stream : u8 { input, output, error };

  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  virtual ~Console() = default;

  virtual Result read(std::span<u8> buffer) = 0;
  virtual Result write(Stream stream, std::span<const u8> bytes) = 0;
  /// A remark of Hecaton's own about the guest.
  virtual void warn(const std::string& message) = 0;
};

/// The streams of the host process.
class ProcessConsole final : public Console {
public:
  /// Gives a line at a time, so that how a pipe happens to deliver its bytes changes no cycle.
  Result read(std::span<u8> buffer) override;
  Result write(Stream stream, std::span<const u8> bytes) override;
  void warn(const std::string& message) override;

private:
  std::string unread_;
};

}  // namespace hecaton::host
