// IEEE 754 arithmetic in integers, with MIPS's legacy NaNs: the same bits and flags on any host.
#pragma once

#include "isa/integers.hpp"

namespace hecaton::isa::soft {

/// In the order of the FCSR's rounding-mode field.
enum class Rounding : u8 { nearest, toward_zero, up, down };

/// In the order of the FCSR's flag, enable and cause fields.
namespace flag {
constexpr u32 inexact = 1;
constexpr u32 underflow = 2;
constexpr u32 overflow = 4;
constexpr u32 division_by_zero = 8;
constexpr u32 invalid = 16;
}  // namespace flag

struct Format {
  unsigned fraction_bits;
  unsigned exponent_bits;

  [[nodiscard]] constexpr unsigned bits() const { return fraction_bits + exponent_bits + 1; }
  [[nodiscard]] constexpr u64 sign() const { return u64{1} << (bits() - 1); }
  [[nodiscard]] constexpr u64 magnitude(u64 value) const { return value & (sign() - 1); }
  [[nodiscard]] constexpr int bias() const { return (1 << (exponent_bits - 1)) - 1; }
  [[nodiscard]] constexpr u64 hidden_bit() const { return u64{1} << fraction_bits; }
  [[nodiscard]] constexpr u64 one() const { return static_cast<u64>(bias()) << fraction_bits; }
  [[nodiscard]] constexpr u64 infinity() const { return sign() - hidden_bit(); }
  [[nodiscard]] constexpr bool is_nan(u64 value) const { return magnitude(value) > infinity(); }
  /// Before release 5, MIPS has the opposite of most processors: a set top bit signals.
  [[nodiscard]] constexpr bool is_signalling(u64 value) const {
    return is_nan(value) && (value & (hidden_bit() / 2)) != 0;
  }
  [[nodiscard]] constexpr u64 default_nan() const { return infinity() | (hidden_bit() / 2 - 1); }
};

constexpr Format binary32{.fraction_bits = 23, .exponent_bits = 8};
constexpr Format binary64{.fraction_bits = 52, .exponent_bits = 11};

struct Mode {
  Rounding rounding = Rounding::nearest;
  bool flush_to_zero = false;
};

struct Result {
  u64 bits = 0;
  u32 flags = 0;
};

Result add(Format format, Mode mode, u64 a, u64 b);
Result multiply(Format format, Mode mode, u64 a, u64 b);
Result divide(Format format, Mode mode, u64 a, u64 b);
Result square_root(Format format, Mode mode, u64 a);
Result convert(Format to, Format from, Mode mode, u64 a);
Result from_integer(Format format, Mode mode, i64 a);
/// What does not fit in `bits` is invalid, and gives the largest positive integer.
Result to_integer(Format format, Rounding rounding, u64 a, unsigned bits);

}  // namespace hecaton::isa::soft
