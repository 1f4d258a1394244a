#include "isa/soft_float.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace hecaton::isa::soft {
namespace {

/// significand * 2^exponent. Where bits were lost, the lowest one is set in their stead.
struct Number {
  bool negative = false;
  int exponent = 0;
  u128 significand = 0;
};

struct Rounded {
  u128 value = 0;
  bool inexact = false;
};

constexpr int unpacked_bits = 53;
/// Room below an unpacked significand, so that a lost bit can only affect the rounding.
constexpr int guard_bits = 60;

int width(u128 value) {
  const auto high = static_cast<u64>(value >> 64);
  return high != 0 ? 128 - std::countl_zero(high) : 64 - std::countl_zero(static_cast<u64>(value));
}

bool is_negative(Format format, u64 value) {
  return (value & format.sign()) != 0;
}

bool is_zero(Format format, u64 value) {
  return format.magnitude(value) == 0;
}

bool is_infinite(Format format, u64 value) {
  return format.magnitude(value) == format.infinity();
}

Result with_sign(Format format, bool negative, u64 magnitude, u32 flags = 0) {
  return {magnitude | (negative ? format.sign() : 0), flags};
}

Result invalid(Format format) {
  return {format.default_nan(), flag::invalid};
}

Result from_nan(Format format, u64 a, u64 b) {
  const bool signals = format.is_signalling(a) || format.is_signalling(b);
  return {format.default_nan(), signals ? flag::invalid : 0};
}

/// Every finite value but zero comes out with `unpacked_bits` bits.
Number unpack(Format format, u64 value) {
  const auto field = static_cast<int>(format.magnitude(value) >> format.fraction_bits);
  const u64 fraction = value & (format.hidden_bit() - 1);
  const u64 significand = field == 0 ? fraction : fraction | format.hidden_bit();
  const int exponent = std::max(field, 1) - format.bias() - static_cast<int>(format.fraction_bits);
  const int shift = unpacked_bits - width(significand);
  return {is_negative(format, value), exponent - shift, u128{significand} << shift};
}

u128 shift_right_sticky(u128 value, int amount) {
  const u128 kept = amount < 128 ? value >> amount : 0;
  const bool lost = amount < 128 ? kept << amount != value : value != 0;
  return kept | (lost ? 1 : 0);
}

bool rounds_outward(Rounding rounding, bool negative) {
  return rounding == (negative ? Rounding::down : Rounding::up);
}

/// The magnitude of `number` as a multiple of 2^`exponent`.
Rounded round_to(const Number& number, int exponent, Rounding rounding) {
  const int excess = exponent - number.exponent;
  if (excess <= 0) {
    return {number.significand << -excess, false};
  }
  const u128 quarters = shift_right_sticky(number.significand << 2, excess);
  const u128 whole = quarters >> 2;
  const auto rest = static_cast<unsigned>(quarters & 3);
  const bool increment = rounding == Rounding::nearest
                             ? rest == 3 || (rest == 2 && (whole & 1) != 0)
                             : rest != 0 && rounds_outward(rounding, number.negative);
  return {whole + (increment ? 1 : 0), rest != 0};
}

Result pack(Format format, Mode mode, const Number& number) {
  const int fraction_bits = static_cast<int>(format.fraction_bits);
  const int least_normal = 1 - format.bias();
  const int top = number.exponent + width(number.significand) - 1;
  if (number.significand == 0 || (top < least_normal && mode.flush_to_zero)) {
    return with_sign(format, number.negative, 0);
  }
  const int exponent = std::max(top, least_normal);
  const Rounded rounded = round_to(number, exponent - fraction_bits, mode.rounding);
  // The hidden bit, and any carry out of the significand, add themselves to the exponent field.
  const u64 magnitude = (static_cast<u64>(exponent - least_normal) << fraction_bits) +
                        static_cast<u64>(rounded.value);
  if (magnitude >= format.infinity()) {
    const bool saturates =
        mode.rounding != Rounding::nearest && !rounds_outward(mode.rounding, number.negative);
    return with_sign(format, number.negative, format.infinity() - (saturates ? 1 : 0),
                     flag::overflow | flag::inexact);
  }
  u32 flags = rounded.inexact ? flag::inexact : 0;
  if (rounded.inexact && top < least_normal) {
    // Tininess is judged after rounding, as if the exponent had no bound.
    const int carry =
        width(round_to(number, top - fraction_bits, mode.rounding).value) - (fraction_bits + 1);
    flags |= top + carry < least_normal ? flag::underflow : 0;
  }
  return with_sign(format, number.negative, magnitude, flags);
}

u128 integer_root(u128 value) {
  auto root = static_cast<u128>(std::sqrt(static_cast<double>(value)));
  // From any estimate, one Newton step lands on the root or just above it.
  root = (root + value / root) / 2;
  while (root * root > value) {
    --root;
  }
  return root;
}

}  // namespace

Result add(Format format, Mode mode, u64 a, u64 b) {
  if (format.is_nan(a) || format.is_nan(b)) {
    return from_nan(format, a, b);
  }
  if (format.magnitude(a) < format.magnitude(b)) {
    std::swap(a, b);
  }
  const bool opposed = is_negative(format, a ^ b);
  if (is_infinite(format, a)) {
    return is_infinite(format, b) && opposed ? invalid(format) : Result{a, 0};
  }
  if (opposed && format.magnitude(a) == format.magnitude(b)) {
    return with_sign(format, mode.rounding == Rounding::down, 0);
  }
  const Number large = unpack(format, a);
  const Number small = unpack(format, b);
  const u128 base = large.significand << guard_bits;
  const u128 addend =
      shift_right_sticky(small.significand << guard_bits, large.exponent - small.exponent);
  const u128 sum = opposed ? base - addend : base + addend;
  return pack(format, mode, {large.negative, large.exponent - guard_bits, sum});
}

Result multiply(Format format, Mode mode, u64 a, u64 b) {
  if (format.is_nan(a) || format.is_nan(b)) {
    return from_nan(format, a, b);
  }
  const bool negative = is_negative(format, a ^ b);
  if (is_infinite(format, a) || is_infinite(format, b)) {
    return is_zero(format, a) || is_zero(format, b)
               ? invalid(format)
               : with_sign(format, negative, format.infinity());
  }
  const Number x = unpack(format, a);
  const Number y = unpack(format, b);
  return pack(format, mode, {negative, x.exponent + y.exponent, x.significand * y.significand});
}

Result divide(Format format, Mode mode, u64 a, u64 b) {
  if (format.is_nan(a) || format.is_nan(b)) {
    return from_nan(format, a, b);
  }
  const bool negative = is_negative(format, a ^ b);
  if (is_infinite(format, a)) {
    return is_infinite(format, b) ? invalid(format)
                                  : with_sign(format, negative, format.infinity());
  }
  if (is_infinite(format, b)) {
    return with_sign(format, negative, 0);
  }
  const Number x = unpack(format, a);
  const Number y = unpack(format, b);
  if (y.significand == 0) {
    return x.significand == 0
               ? invalid(format)
               : with_sign(format, negative, format.infinity(), flag::division_by_zero);
  }
  const u128 dividend = x.significand << guard_bits;
  const u128 quotient = dividend / y.significand;
  const u128 lost = quotient * y.significand != dividend ? 1 : 0;
  return pack(format, mode, {negative, x.exponent - y.exponent - guard_bits, quotient | lost});
}

Result square_root(Format format, Mode mode, u64 a) {
  if (format.is_nan(a)) {
    return from_nan(format, a, a);
  }
  if (is_zero(format, a) || a == format.infinity()) {
    return {a, 0};
  }
  if (is_negative(format, a)) {
    return invalid(format);
  }
  const Number x = unpack(format, a);
  const int shift = guard_bits + (x.exponent % 2 == 0 ? 0 : 1);
  const u128 square = x.significand << shift;
  const u128 root = integer_root(square);
  const u128 lost = root * root != square ? 1 : 0;
  return pack(format, mode, {false, (x.exponent - shift) / 2, root | lost});
}

Result convert(Format to, Format from, Mode mode, u64 a) {
  if (from.is_nan(a)) {
    return {to.default_nan(), from_nan(from, a, a).flags};
  }
  if (is_infinite(from, a)) {
    return with_sign(to, is_negative(from, a), to.infinity());
  }
  return pack(to, mode, unpack(from, a));
}

Result from_integer(Format format, Mode mode, i64 a) {
  const auto bits = static_cast<u64>(a);
  return pack(format, mode, {a < 0, 0, a < 0 ? 0 - bits : bits});
}

Result to_integer(Format format, Rounding rounding, u64 a, unsigned bits) {
  const u64 largest = low_bits(bits - 1);
  const Number x = unpack(format, a);
  // Infinities and NaNs unpack as huge numbers.
  if (x.exponent + unpacked_bits > 65) {
    return {largest, flag::invalid};
  }
  const Rounded rounded = round_to(x, 0, rounding);
  if (rounded.value > u128{largest} + (x.negative ? 1 : 0)) {
    return {largest, flag::invalid};
  }
  const auto magnitude = static_cast<u64>(rounded.value);
  return {x.negative ? 0 - magnitude : magnitude, rounded.inexact ? flag::inexact : 0};
}

}  // namespace hecaton::isa::soft
