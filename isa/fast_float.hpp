// The common case of floating-point arithmetic, on the host's FPU. With normal numbers and
// rounding to nearest, every IEEE host agrees and the only possible flag is inexact, which these
// functions work out without reading the host's flags. The rest goes to soft_float.
#pragma once

#include <bit>
#include <cmath>
#include <type_traits>

#include "isa/soft_float.hpp"

namespace hecaton::isa::fast {

using soft::Mode;
using soft::Result;

template <class Float>
constexpr soft::Format format = std::is_same_v<Float, float> ? soft::binary32 : soft::binary64;

template <class Float>
using Bits = std::conditional_t<std::is_same_v<Float, float>, u32, u64>;

template <class Float>
Float from_bits(u64 bits) {
  return std::bit_cast<Float>(static_cast<Bits<Float>>(bits));
}

template <class Float>
u64 to_bits(Float value) {
  return std::bit_cast<Bits<Float>>(value);
}

template <class Float>
int exponent_field(Float value) {
  return static_cast<int>(format<Float>.magnitude(to_bits(value)) >> format<Float>.fraction_bits);
}

/// Normal, and not so near either end of the range that it may have left it while rounding.
template <class Float>
bool ordinary(Float value) {
  return static_cast<unsigned>(exponent_field(value) - 2) < 2U * format<Float>.bias() - 2;
}

/// The power of two that the lowest set bit of a normal number stands for.
template <class Float>
int lowest_power(Float value) {
  constexpr soft::Format f = format<Float>;
  return exponent_field(value) - f.bias() - static_cast<int>(f.fraction_bits) +
         std::countr_zero(to_bits(value) | f.hidden_bit());
}

/// Odd times odd is odd, so rounding a product is the only thing that can move its lowest bit.
template <class Float>
bool keeps_lowest_bit(Float a, Float b, Float product) {
  return lowest_power(a) + lowest_power(b) == lowest_power(product);
}

template <class Float>
Result finish(Float value, bool exact) {
  return {to_bits(value), exact ? 0 : soft::flag::inexact};
}

inline bool nearest(Mode mode) {
  return mode.rounding == soft::Rounding::nearest;
}

template <class Float>
Result add(Mode mode, u64 a, u64 b) {
  const auto x = from_bits<Float>(a);
  const auto y = from_bits<Float>(b);
  const Float sum = x + y;
  if (nearest(mode) && ordinary(sum)) [[likely]] {
    // Taking the larger operand from the sum is exact, so one of these shows any rounding.
    return finish(sum, sum - x == y && sum - y == x);
  }
  return soft::add(format<Float>, mode, a, b);
}

template <class Float>
Result subtract(Mode mode, u64 a, u64 b) {
  return add<Float>(mode, a, b ^ format<Float>.sign());
}

template <class Float>
Result multiply(Mode mode, u64 a, u64 b) {
  const auto x = from_bits<Float>(a);
  const auto y = from_bits<Float>(b);
  const Float product = x * y;
  if (nearest(mode) && ordinary(x) && ordinary(y) && ordinary(product)) [[likely]] {
    return finish(product, keeps_lowest_bit(x, y, product));
  }
  return soft::multiply(format<Float>, mode, a, b);
}

template <class Float>
Result divide(Mode mode, u64 a, u64 b) {
  const auto x = from_bits<Float>(a);
  const auto y = from_bits<Float>(b);
  if (nearest(mode) && ordinary(x) && ordinary(y)) [[likely]] {
    const Float quotient = x / y;
    if (ordinary(quotient)) [[likely]] {
      return finish(quotient, keeps_lowest_bit(quotient, y, x) && quotient * y == x);
    }
  }
  return soft::divide(format<Float>, mode, a, b);
}

template <class Float>
Result square_root(Mode mode, u64 a) {
  const auto x = from_bits<Float>(a);
  if (nearest(mode) && ordinary(x) && x > 0) [[likely]] {
    const Float root = std::sqrt(x);
    return finish(root, keeps_lowest_bit(root, root, x) && root * root == x);
  }
  return soft::square_root(format<Float>, mode, a);
}

}  // namespace hecaton::isa::fast
