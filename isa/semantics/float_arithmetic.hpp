// Floating-point operations that round, compare or raise flags.
#pragma once

#include <type_traits>

#include "isa/fast_float.hpp"
#include "isa/fcsr.hpp"
#include "isa/semantics/float_moves.hpp"

namespace hecaton::isa::semantics {

using FloatBinary = soft::Result(soft::Mode, u64, u64);

template <class T>
Exception deliver(Registers& r, const Instruction& i, soft::Result result) {
  const Exception exception = fcsr::record(r.fcsr, result.flags);
  if (exception == Exception::none) [[likely]] {
    write_fpr<T>(r, i.d, result.bits);
  }
  return exception;
}

template <class Float, FloatBinary operation>
Exception binary(Registers& r, const Instruction& i) {
  const u64 a = read_fpr<Float>(r, i.a);
  return deliver<Float>(r, i, operation(fcsr::mode(r.fcsr), a, read_fpr<Float>(r, i.b)));
}

template <class Float>
constexpr auto fadd = binary<Float, fast::add<Float>>;
template <class Float>
constexpr auto fsub = binary<Float, fast::subtract<Float>>;
template <class Float>
constexpr auto fmul = binary<Float, fast::multiply<Float>>;
template <class Float>
constexpr auto fdiv = binary<Float, fast::divide<Float>>;

template <class Float>
Exception fsqrt(Registers& r, const Instruction& i) {
  return deliver<Float>(r, i,
                        fast::square_root<Float>(fcsr::mode(r.fcsr), read_fpr<Float>(r, i.a)));
}

template <class Float>
soft::Result reciprocal(soft::Mode mode, soft::Result operand) {
  const soft::Result result = fast::divide<Float>(mode, fast::format<Float>.one(), operand.bits);
  return {result.bits, result.flags | operand.flags};
}

template <class Float>
Exception recip(Registers& r, const Instruction& i) {
  return deliver<Float>(r, i, reciprocal<Float>(fcsr::mode(r.fcsr), {read_fpr<Float>(r, i.a), 0}));
}

template <class Float>
Exception rsqrt(Registers& r, const Instruction& i) {
  const soft::Mode mode = fcsr::mode(r.fcsr);
  const soft::Result root = fast::square_root<Float>(mode, read_fpr<Float>(r, i.a));
  return deliver<Float>(r, i, reciprocal<Float>(mode, root));
}

/// Release 2 rounds the product before it adds: these are not fused.
template <class Float, FloatBinary combine, bool negate>
Exception multiply_add(Registers& r, const Instruction& i) {
  const soft::Mode mode = fcsr::mode(r.fcsr);
  const soft::Result product =
      fast::multiply<Float>(mode, read_fpr<Float>(r, i.a), read_fpr<Float>(r, i.b));
  const soft::Result sum = combine(mode, product.bits, read_fpr<Float>(r, i.c));
  const u64 sign = negate ? fast::format<Float>.sign() : 0;
  return deliver<Float>(r, i, {sum.bits ^ sign, sum.flags | product.flags});
}

template <class Float>
constexpr auto madd = multiply_add<Float, fast::add<Float>, false>;
template <class Float>
constexpr auto msub = multiply_add<Float, fast::subtract<Float>, false>;
template <class Float>
constexpr auto nmadd = multiply_add<Float, fast::add<Float>, true>;
template <class Float>
constexpr auto nmsub = multiply_add<Float, fast::subtract<Float>, true>;

template <class Integer, class Float, soft::Rounding rounding>
Exception to_integer(Registers& r, const Instruction& i) {
  const u64 value = read_fpr<Float>(r, i.a);
  return deliver<Integer>(r, i,
                          soft::to_integer(fast::format<Float>, rounding, value, bits_of<Integer>));
}

template <class Integer, class Float>
constexpr auto round = to_integer<Integer, Float, soft::Rounding::nearest>;
template <class Integer, class Float>
constexpr auto trunc = to_integer<Integer, Float, soft::Rounding::toward_zero>;
template <class Integer, class Float>
constexpr auto ceil = to_integer<Integer, Float, soft::Rounding::up>;
template <class Integer, class Float>
constexpr auto floor = to_integer<Integer, Float, soft::Rounding::down>;

template <class To, class From>
Exception cvt(Registers& r, const Instruction& i) {
  const soft::Mode mode = fcsr::mode(r.fcsr);
  const u64 value = read_fpr<From>(r, i.a);
  if constexpr (std::is_integral_v<To>) {
    return deliver<To>(r, i,
                       soft::to_integer(fast::format<From>, mode.rounding, value, bits_of<To>));
  } else if constexpr (std::is_integral_v<From>) {
    return deliver<To>(r, i, soft::from_integer(fast::format<To>, mode, static_cast<From>(value)));
  } else {
    return deliver<To>(r, i, soft::convert(fast::format<To>, fast::format<From>, mode, value));
  }
}

/// The four bits of `predicate` say which relations count, and whether a quiet NaN signals.
template <class Float, u32 predicate>
Exception compare(Registers& r, const Instruction& i) {
  constexpr u32 if_unordered = 1;
  constexpr u32 if_equal = 2;
  constexpr u32 if_less = 4;
  constexpr u32 quiet_nan_signals = 8;
  constexpr soft::Format format = fast::format<Float>;

  const u64 a = read_fpr<Float>(r, i.a);
  const u64 b = read_fpr<Float>(r, i.b);
  const auto x = fast::from_bits<Float>(a);
  const auto y = fast::from_bits<Float>(b);
  const bool unordered = std::isunordered(x, y);
  const bool invalid = unordered && ((predicate & quiet_nan_signals) != 0 ||
                                     format.is_signalling(a) || format.is_signalling(b));
  const Exception exception = fcsr::record(r.fcsr, invalid ? soft::flag::invalid : 0);
  if (exception == Exception::none) [[likely]] {
    const u32 relation =
        (unordered ? if_unordered : 0) | (x == y ? if_equal : 0) | (x < y ? if_less : 0);
    const u32 bit = fcsr::condition_bit(i.p);
    r.fcsr = (predicate & relation) != 0 ? r.fcsr | bit : r.fcsr & ~bit;
  }
  return exception;
}

}  // namespace hecaton::isa::semantics
