// The fields of the floating-point control and status register.
#pragma once

#include "isa/effects.hpp"
#include "isa/soft_float.hpp"

namespace hecaton::isa::fcsr {

constexpr unsigned flags_shift = 2;
constexpr unsigned enables_shift = 7;
constexpr unsigned cause_shift = 12;

constexpr u32 rounding = 3;
constexpr u32 flags = 0x1fU << flags_shift;
constexpr u32 enables = 0x1fU << enables_shift;
constexpr u32 cause = 0x3fU << cause_shift;
constexpr u32 flush_to_zero = 1U << 24;
constexpr u32 conditions = 0xfe80'0000;
constexpr u32 writable = rounding | flags | enables | cause | flush_to_zero | conditions;

/// Condition code 0 is older than the others, and lies apart from them.
constexpr u32 condition_bit(unsigned code) {
  return 1U << (code == 0 ? 23 : 24 + code);
}

constexpr soft::Mode mode(u32 fcsr) {
  return {static_cast<soft::Rounding>(fcsr & rounding), (fcsr & flush_to_zero) != 0};
}

constexpr bool traps(u32 fcsr) {
  constexpr u32 unimplemented_operation = 0x20;  // has no enable bit: it always traps
  const u32 enabled = ((fcsr & enables) >> enables_shift) | unimplemented_operation;
  return ((fcsr >> cause_shift) & enabled) != 0;
}

/// Notes what an operation raised. If that traps, the operation must write nothing.
constexpr Exception record(u32& fcsr, u32 raised) {
  fcsr = (fcsr & ~cause) | (raised << cause_shift);
  if ((raised & (fcsr >> enables_shift)) != 0) [[unlikely]] {
    return Exception::floating_point;
  }
  fcsr |= raised << flags_shift;
  return Exception::none;
}

}  // namespace hecaton::isa::fcsr
