#pragma once

#include <cstdint>

namespace hecaton {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i8 = std::int8_t;
using i16 = std::int16_t;
using i32 = std::int32_t;
using i64 = std::int64_t;
__extension__ using u128 = unsigned __int128;
__extension__ using i128 = __int128;

using Address = u64;

/// A mask of the lowest `count` bits, for `count` up to 64.
constexpr u64 low_bits(unsigned count) {
  return count >= 64 ? ~u64{0} : (u64{1} << count) - 1;
}

/// Widens the lowest `count` bits, for `count` from 1 to 64.
constexpr u64 sign_extend(u64 value, unsigned count) {
  return static_cast<u64>(static_cast<i64>(value << (64 - count)) >> (64 - count));
}

/// `base` with the bits of `mask` taken from `value`.
constexpr u64 merge(u64 base, u64 value, u64 mask) {
  return (base & ~mask) | (value & mask);
}

constexpr u64 align_down(u64 value, u64 power_of_two) {
  return value & ~(power_of_two - 1);
}

constexpr u64 align_up(u64 value, u64 power_of_two) {
  return align_down(value + power_of_two - 1, power_of_two);
}

}  // namespace hecaton
