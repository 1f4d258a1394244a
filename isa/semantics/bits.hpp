// Shifts, rotations and bit fields.
#pragma once

#include <bit>

#include "isa/semantics/integer.hpp"

namespace hecaton::isa::semantics {

constexpr u64 sll(u64 value, u64 amount) {
  return word(value << (amount % 32));
}

constexpr u64 srl(u64 value, u64 amount) {
  return word(static_cast<u32>(value) >> (amount % 32));
}

constexpr u64 sra(u64 value, u64 amount) {
  return static_cast<u64>(i64{static_cast<i32>(value)} >> (amount % 32));
}

constexpr u64 rotr(u64 value, u64 amount) {
  return word(std::rotr(static_cast<u32>(value), static_cast<int>(amount % 32)));
}

constexpr u64 dsll(u64 value, u64 amount) {
  return value << (amount % 64);
}

constexpr u64 dsrl(u64 value, u64 amount) {
  return value >> (amount % 64);
}

constexpr u64 dsra(u64 value, u64 amount) {
  return static_cast<u64>(static_cast<i64>(value) >> (amount % 64));
}

constexpr u64 drotr(u64 value, u64 amount) {
  return std::rotr(value, static_cast<int>(amount % 64));
}

template <Binary shift>
void ri32(Registers& r, const Instruction& i) {
  r[i.d] = shift(r[i.a], i.wide_immediate() + 32);
}

template <class Unsigned>
void clz(Registers& r, const Instruction& i) {
  r[i.d] = static_cast<u64>(std::countl_zero(static_cast<Unsigned>(r[i.a])));
}

template <class Unsigned>
void clo(Registers& r, const Instruction& i) {
  r[i.d] = static_cast<u64>(std::countl_one(static_cast<Unsigned>(r[i.a])));
}

template <unsigned bits>
void extend(Registers& r, const Instruction& i) {
  r[i.d] = sign_extend(r[i.a], bits);
}

constexpr u64 swap_bytes_in_halves(u64 value) {
  return merge(value << 8, value >> 8, 0x00ff'00ff'00ff'00ff);
}

inline void wsbh(Registers& r, const Instruction& i) {
  r[i.d] = word(swap_bytes_in_halves(r[i.a]));
}

inline void dsbh(Registers& r, const Instruction& i) {
  r[i.d] = swap_bytes_in_halves(r[i.a]);
}

inline void dshd(Registers& r, const Instruction& i) {
  r[i.d] = swap_bytes_in_halves(__builtin_bswap64(r[i.a]));
}

/// The field starts at bit p, and the immediate is its size less one. Either may be offset by 32.
template <class T, unsigned position_offset = 0, unsigned size_offset = 0>
Exception ext(Registers& r, const Instruction& i) {
  const unsigned position = i.p + position_offset;
  const unsigned size = static_cast<unsigned>(i.immediate) + 1 + size_offset;
  if (position + size > bits_of<T>) {
    return Exception::illegal_instruction;
  }
  r[i.d] = sign_extend((r[i.a] >> position) & low_bits(size), bits_of<T>);
  return Exception::none;
}

/// The field runs from bit p to the bit that the immediate names. Either may be offset by 32.
template <class T, unsigned first_offset = 0, unsigned last_offset = 0>
Exception ins(Registers& r, const Instruction& i) {
  const unsigned first = i.p + first_offset;
  const unsigned last = static_cast<unsigned>(i.immediate) + last_offset;
  if (first > last) {
    return Exception::illegal_instruction;
  }
  const u64 field = low_bits(last + 1 - first) << first;
  r[i.d] = sign_extend(merge(r[i.d], r[i.a] << first, field), bits_of<T>);
  return Exception::none;
}

}  // namespace hecaton::isa::semantics
