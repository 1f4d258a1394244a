#include "emulator/gdb/packets.hpp"

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>

#include <charconv>

namespace hecaton::gdb {
namespace {

constexpr char escape = '}';
constexpr char escaped_bit = 0x20;
constexpr char control_c = 3;

}  // namespace

PacketParser::Event PacketParser::take(char byte) {
  // A packet that begins inside another shows that the other was cut short.
  if (byte == '$') {
    *this = {};
    state_ = State::inside;
    return Event::nothing;
  }
  if (state_ == State::between) {
    if (byte == '-') {
      return Event::resend;
    }
    return byte == control_c ? Event::interrupt : Event::nothing;
  }
  if (state_ == State::checksum) {
    checksum_ += byte;
    return checksum_.size() < 2 ? Event::nothing : finish();
  }
  if (byte == '#') {
    state_ = State::checksum;
    return Event::nothing;
  }
  sum_ = static_cast<u8>(sum_ + static_cast<u8>(byte));
  if (state_ == State::inside && byte == escape) {
    state_ = State::escaped;
    return Event::nothing;
  }
  oversized_ = oversized_ || packet_.size() == longest_packet;
  if (!oversized_) {
    packet_ += state_ == State::escaped ? static_cast<char>(byte ^ escaped_bit) : byte;
  }
  state_ = State::inside;
  return Event::nothing;
}

PacketParser::Event PacketParser::finish() {
  state_ = State::between;
  if (from_hex(checksum_) != std::string(1, static_cast<char>(sum_))) {
    return Event::damaged;
  }
  return oversized_ ? Event::oversized : Event::packet;
}

std::string frame(std::string_view payload) {
  std::string body;
  for (const char byte : payload) {
    const bool special = std::string_view("$#}*").find(byte) != std::string_view::npos;
    body +=
        special ? std::string{escape, static_cast<char>(byte ^ escaped_bit)} : std::string{byte};
  }
  unsigned sum = 0;
  for (const char byte : body) {
    sum += static_cast<u8>(byte);
  }
  return fmt::format("${}#{:02x}", body, sum % 256);
}

std::string to_hex(std::string_view bytes) {
  return llvm::toHex(llvm::StringRef(bytes), /*LowerCase=*/true);
}

std::optional<std::string> from_hex(std::string_view digits) {
  std::string bytes;
  return digits.size() % 2 == 0 && llvm::tryGetFromHex(digits, bytes) ? std::optional(bytes)
                                                                      : std::nullopt;
}

bool Cursor::skip(std::string_view prefix) {
  const bool found = rest_.starts_with(prefix);
  rest_.remove_prefix(found ? prefix.size() : 0);
  return found;
}

u64 Cursor::number() {
  u64 value = 0;
  if (!skip("-1")) {
    const auto [stop, error] = std::from_chars(rest_.begin(), rest_.end(), value, 16);
    failed_ = failed_ || error != std::errc{};
    rest_ = {stop, rest_.end()};
  }
  return value;
}

}  // namespace hecaton::gdb
