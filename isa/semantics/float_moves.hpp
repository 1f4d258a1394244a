// Floating-point instructions that only move bits, and the control registers.
#pragma once

#include "isa/fcsr.hpp"
#include "isa/semantics/integer.hpp"

namespace hecaton::isa::semantics {

template <class T>
u64 read_fpr(const Registers& r, Register source) {
  return r[source] & low_bits(bits_of<T>);
}

/// A 32-bit result leaves the upper half of its register alone.
template <class T>
void write_fpr(Registers& r, Register destination, u64 bits) {
  r[destination] = merge(r[destination], bits, low_bits(bits_of<T>));
}

template <class T>
void fmov(Registers& r, const Instruction& i) {
  write_fpr<T>(r, i.d, r[i.a]);
}

template <class Float>
void fabs(Registers& r, const Instruction& i) {
  write_fpr<Float>(r, i.d, r[i.a] & low_bits(bits_of<Float> - 1));
}

template <class Float>
void fneg(Registers& r, const Instruction& i) {
  write_fpr<Float>(r, i.d, r[i.a] ^ (u64{1} << (bits_of<Float> - 1)));
}

inline void mfhc1(Registers& r, const Instruction& i) {
  r[i.d] = word(r[i.a] >> 32);
}

inline void mthc1(Registers& r, const Instruction& i) {
  r[i.d] = merge(r[i.a] << 32, r[i.d], low_bits(32));
}

inline bool condition(const Registers& r, const Instruction& i) {
  return (r.fcsr & fcsr::condition_bit(i.p)) != 0;
}

template <class T, bool wanted>
void move_on_condition(Registers& r, const Instruction& i) {
  if (condition(r, i) == wanted) {
    fmov<T>(r, i);
  }
}

template <class T, bool when_zero>
void move_on_register(Registers& r, const Instruction& i) {
  if ((r[i.b] == 0) == when_zero) {
    fmov<T>(r, i);
  }
}

template <bool wanted, bool likely>
Branch bc1(const Registers& r, const Instruction& i) {
  return {.taken = condition(r, i) == wanted, .likely = likely};
}

/// Apart from FIR, the control registers are views of the FCSR.
namespace fcr {
constexpr i32 fir = 0;
constexpr i32 fccr = 25;
constexpr i32 fexr = 26;
constexpr i32 fenr = 28;
constexpr i32 fcsr = 31;
/// 64-bit registers, and the formats L, W, D and S.
constexpr u32 implementation = 0x0073'0000;
/// Where FENR shows the flush-to-zero bit.
constexpr u32 fenr_flush = 4;
}  // namespace fcr

inline Exception cfc1(Registers& r, const Instruction& i) {
  switch (i.immediate) {
    case fcr::fir:
      r[i.d] = fcr::implementation;
      break;
    case fcr::fccr:
      r[i.d] = merge(r.fcsr >> 24, r.fcsr >> 23, 1);
      break;
    case fcr::fexr:
      r[i.d] = r.fcsr & (fcsr::cause | fcsr::flags);
      break;
    case fcr::fenr:
      r[i.d] = merge(r.fcsr & (fcsr::enables | fcsr::rounding), r.fcsr >> 22, fcr::fenr_flush);
      break;
    case fcr::fcsr:
      r[i.d] = word(r.fcsr);
      break;
    default:
      return Exception::illegal_instruction;
  }
  return Exception::none;
}

inline Exception ctc1(Registers& r, const Instruction& i) {
  u64 value = r[i.a];
  u32 fields = 0;
  switch (i.immediate) {
    case fcr::fccr:
      value = merge(value << 24, value << 23, fcsr::condition_bit(0));
      fields = fcsr::conditions;
      break;
    case fcr::fexr:
      fields = fcsr::cause | fcsr::flags;
      break;
    case fcr::fenr:
      value = merge(value, value << 22, fcsr::flush_to_zero);
      fields = fcsr::enables | fcsr::rounding | fcsr::flush_to_zero;
      break;
    case fcr::fcsr:
      fields = fcsr::writable;
      break;
    default:
      return Exception::illegal_instruction;
  }
  r.fcsr = static_cast<u32>(merge(r.fcsr, value, fields));
  return fcsr::traps(r.fcsr) ? Exception::floating_point : Exception::none;
}

}  // namespace hecaton::isa::semantics
