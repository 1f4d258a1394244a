// Branches, jumps, traps and calls on the machine. The caller writes the link register.
#pragma once

#include <functional>

#include "isa/abi/mesh.h"
#include "isa/effects.hpp"
#include "isa/instruction.hpp"

namespace hecaton::isa::semantics {

using Equal = std::equal_to<u64>;
using Unequal = std::not_equal_to<u64>;
using Less = std::less<i64>;
using LessOrEqual = std::less_equal<i64>;
using Greater = std::greater<i64>;
using GreaterOrEqual = std::greater_equal<i64>;
using Below = std::less<u64>;
using AboveOrEqual = std::greater_equal<u64>;

template <template <class> class Relation, class T>
constexpr bool holds(Relation<T> relation, u64 a, u64 b) {
  return relation(static_cast<T>(a), static_cast<T>(b));
}

/// Branches that compare with zero have no b, which then names $zero.
template <class Relation>
Branch branch(const Registers& r, const Instruction& i) {
  return {.taken = holds(Relation{}, r[i.a], r[i.b])};
}

template <class Relation>
Branch likely(const Registers& r, const Instruction& i) {
  return {.taken = branch<Relation>(r, i).taken, .likely = true};
}

inline Jump jump(const Registers& /*r*/, const Instruction& i, Address pc) {
  return {merge(pc + instruction_bytes, i.wide_immediate() << 2, low_bits(28))};
}

inline Jump jump_register(const Registers& r, const Instruction& i, Address /*pc*/) {
  return {r[i.a]};
}

/// Compilers say through the code field why a trap is there.
constexpr Exception exception_for_code(i32 code, Exception otherwise) {
  switch (code) {
    case 6:
      return Exception::integer_overflow;
    case 7:
      return Exception::division_by_zero;
    default:
      return otherwise;
  }
}

template <class Relation>
Exception trap(Registers& r, const Instruction& i) {
  return holds(Relation{}, r[i.a], r[i.b]) ? exception_for_code(i.immediate, Exception::trap)
                                           : Exception::none;
}

template <class Relation>
Exception trapi(Registers& r, const Instruction& i) {
  return holds(Relation{}, r[i.a], i.wide_immediate()) ? Exception::trap : Exception::none;
}

inline Exception breakpoint(Registers& /*r*/, const Instruction& i) {
  return exception_for_code(i.immediate, Exception::breakpoint);
}

template <Exception exception>
Exception raise(Registers& /*r*/, const Instruction& /*i*/) {
  return exception;
}

/// Prefetches are only hints, and no machine here takes them.
inline void nothing(Registers& /*r*/, const Instruction& /*i*/) {}

inline void thread_pointer(Registers& r, const Instruction& i) {
  r[i.d] = r.thread_pointer;
}

/// A Mamba thread's pointer is a fixed distance from its frame.
inline void my_frame(Registers& r, const Instruction& i) {
  r[i.d] = r.thread_pointer - MESH_THREAD_POINTER_OFFSET + (i.wide_immediate() * sizeof(u64));
}

inline Request read_status(const Registers& /*r*/, const Instruction& i) {
  return {.service = Service::read_status, .target = i.d, .selector = i.a};
}

template <Service service>
Request request(const Registers& r, const Instruction& i) {
  return {.service = service,
          .target = i.d,
          .selector = static_cast<u32>(i.immediate),
          .first = r[i.a],
          .second = r[i.b]};
}

}  // namespace hecaton::isa::semantics
