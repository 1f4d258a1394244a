// Integer arithmetic. Most operations are functions of two values; the adapters at the top give
// each its register and its immediate form.
#pragma once

#include <bit>
#include <limits>

#include "isa/effects.hpp"
#include "isa/instruction.hpp"

namespace hecaton::isa::semantics {

using Binary = u64(u64, u64);

template <Binary operation>
void rr(Registers& r, const Instruction& i) {
  r[i.d] = operation(r[i.a], r[i.b]);
}

template <Binary operation>
void ri(Registers& r, const Instruction& i) {
  r[i.d] = operation(r[i.a], i.wide_immediate());
}

/// Word operations leave their results sign-extended.
constexpr u64 word(u64 value) {
  return sign_extend(value, 32);
}

constexpr u64 addu(u64 a, u64 b) {
  return word(a + b);
}

constexpr u64 subu(u64 a, u64 b) {
  return word(a - b);
}

constexpr u64 mul(u64 a, u64 b) {
  return word(a * b);
}

constexpr u64 daddu(u64 a, u64 b) {
  return a + b;
}

constexpr u64 dsubu(u64 a, u64 b) {
  return a - b;
}

constexpr u64 bit_and(u64 a, u64 b) {
  return a & b;
}

constexpr u64 bit_or(u64 a, u64 b) {
  return a | b;
}

constexpr u64 bit_xor(u64 a, u64 b) {
  return a ^ b;
}

constexpr u64 bit_nor(u64 a, u64 b) {
  return ~(a | b);
}

constexpr u64 slt(u64 a, u64 b) {
  return static_cast<i64>(a) < static_cast<i64>(b) ? 1 : 0;
}

constexpr u64 sltu(u64 a, u64 b) {
  return a < b ? 1 : 0;
}

inline void lui(Registers& r, const Instruction& i) {
  r[i.d] = word(i.wide_immediate() << 16);
}

inline void movz(Registers& r, const Instruction& i) {
  r[i.d] = r[i.b] == 0 ? r[i.a] : r[i.d];
}

inline void movn(Registers& r, const Instruction& i) {
  r[i.d] = r[i.b] != 0 ? r[i.a] : r[i.d];
}

template <class Signed>
Exception write_unless_overflow(u64& destination, i128 exact) {
  if (exact != static_cast<Signed>(exact)) {
    return Exception::integer_overflow;
  }
  destination = static_cast<u64>(exact);
  return Exception::none;
}

template <class Signed>
Exception add(Registers& r, const Instruction& i) {
  const i128 sum = i128{static_cast<Signed>(r[i.a])} + static_cast<Signed>(r[i.b]);
  return write_unless_overflow<Signed>(r[i.d], sum);
}

template <class Signed>
Exception addi(Registers& r, const Instruction& i) {
  return write_unless_overflow<Signed>(r[i.d], i128{static_cast<Signed>(r[i.a])} + i.immediate);
}

template <class Signed>
Exception sub(Registers& r, const Instruction& i) {
  const i128 difference = i128{static_cast<Signed>(r[i.a])} - static_cast<Signed>(r[i.b]);
  return write_unless_overflow<Signed>(r[i.d], difference);
}

template <Register half>
void move_from(Registers& r, const Instruction& i) {
  r[i.d] = r[half];
}

template <Register half>
void move_to(Registers& r, const Instruction& i) {
  r[half] = r[i.a];
}

template <class T>
constexpr unsigned bits_of = 8 * sizeof(T);

template <class T>
void set_hi_lo(Registers& r, u64 hi, u64 lo) {
  r[reg::hi] = sign_extend(hi, bits_of<T>);
  r[reg::lo] = sign_extend(lo, bits_of<T>);
}

template <class T>
u128 product(const Registers& r, const Instruction& i) {
  return static_cast<u128>(static_cast<T>(r[i.a])) * static_cast<u128>(static_cast<T>(r[i.b]));
}

template <class T>
void mult(Registers& r, const Instruction& i) {
  const u128 result = product<T>(r, i);
  set_hi_lo<T>(r, static_cast<u64>(result >> bits_of<T>), static_cast<u64>(result));
}

template <class T, Binary combine>
void accumulate(Registers& r, const Instruction& i) {
  const u64 before = merge(r[reg::hi] << 32, r[reg::lo], low_bits(32));
  const u64 after = combine(before, static_cast<u64>(product<T>(r, i)));
  set_hi_lo<T>(r, after >> 32, after);
}

template <class T>
void div(Registers& r, const Instruction& i) {
  const auto dividend = static_cast<T>(r[i.a]);
  auto divisor = static_cast<T>(r[i.b]);
  // MIPS leaves both cases undefined, and raises nothing. The host would.
  const bool overflows = std::numeric_limits<T>::is_signed &&
                         dividend == std::numeric_limits<T>::min() && divisor == static_cast<T>(-1);
  if (divisor == 0 || overflows) {
    divisor = 1;
  }
  set_hi_lo<T>(r, static_cast<u64>(dividend % divisor), static_cast<u64>(dividend / divisor));
}

}  // namespace hecaton::isa::semantics
