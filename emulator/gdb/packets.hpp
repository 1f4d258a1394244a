// The framing of gdb's remote serial protocol.
#pragma once

#include <optional>
#include <string>

#include "isa/integers.hpp"

namespace hecaton::gdb {

constexpr std::size_t longest_packet = 0x4000;

/// Turns bytes into packets, whatever they are, in bounded memory.
class PacketParser {
public:
  enum class Event : u8 { nothing, packet, damaged, oversized, interrupt, resend };

  Event take(char byte);
  /// After Event::packet, without its escapes.
  [[nodiscard]] const std::string& packet() const { return packet_; }

private:
  enum class State : u8 { between, inside, escaped, checksum };

  Event finish();

  State state_ = State::between;
  std::string packet_;
  std::string checksum_;
  u8 sum_ = 0;
  bool oversized_ = false;
};

std::string frame(std::string_view payload);

std::string to_hex(std::string_view bytes);
std::optional<std::string> from_hex(std::string_view digits);

/// Reads a packet from left to right. Once something is not as expected, `failed` stays set.
class Cursor {
public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  bool skip(std::string_view prefix);
  void expect(std::string_view prefix) { failed_ = !skip(prefix) || failed_; }
  /// Hexadecimal. "-1", which means all threads, gives 0, which means any.
  u64 number();

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool failed() const { return failed_; }

private:
  std::string_view rest_;
  bool failed_ = false;
};

}  // namespace hecaton::gdb
