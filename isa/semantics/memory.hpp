// Issuing memory operations. access.hpp completes them.
#pragma once

#include "isa/access.hpp"
#include "isa/instruction.hpp"

namespace hecaton::isa::semantics {

/// Indexed forms have a c and no immediate; the others have no c, which then names $zero.
template <bool indexed = false>
constexpr Address effective_address(const Registers& r, const Instruction& i) {
  return r[i.a] + (indexed ? r[i.c] : i.wide_immediate());
}

template <Operation operation, u8 size, bool indexed = false>
Access load(const Registers& r, const Instruction& i) {
  return {.address = effective_address<indexed>(r, i),
          .value = r[i.d],
          .operation = operation,
          .size = size,
          .target = i.d};
}

template <Operation operation, u8 size, bool indexed = false>
Access store(const Registers& r, const Instruction& i) {
  return {.address = effective_address<indexed>(r, i),
          .value = r[i.b],
          .operation = operation,
          .size = size};
}

/// A store that may reply: `sc` and the in-memory atomics.
template <Operation operation, u8 size>
Access modify(const Registers& r, const Instruction& i) {
  Access access = store<operation, size>(r, i);
  access.target = i.d;
  return access;
}

template <u8 size>
Access test_and_set(const Registers& r, const Instruction& i) {
  Access access = modify<Operation::swap, size>(r, i);
  access.value = 1;
  return access;
}

template <u8 size>
Access compare_and_swap(const Registers& r, const Instruction& i) {
  Access access = modify<Operation::compare_and_swap, size>(r, i);
  access.expected = r[i.c];
  return access;
}

/// `luxc1` and `suxc1` ignore the low bits of their address.
template <Access issue(const Registers&, const Instruction&)>
Access rounded_down(const Registers& r, const Instruction& i) {
  Access access = issue(r, i);
  access.address = align_down(access.address, access.size);
  return access;
}

template <Operation operation>
Access multiple(const Registers& r, const Instruction& i) {
  return {.address = r[i.a],
          .operation = operation,
          .target = operation == Operation::load_multiple ? i.d : i.b,
          .words = i.p};
}

/// On the state that a machine keeps beside a word: an SSB entry, or a presence bit.
template <u8 variant, Operation operation = Operation::synchronize>
Access stateful(const Registers& r, const Instruction& i) {
  return {.address = r[i.a],
          .value = r[i.b],
          .expected = r[i.c],
          .operation = operation,
          .target = i.d,
          .second_target = i.e,
          .variant = variant};
}

template <u8 variant>
constexpr auto stateful_store = stateful<variant, Operation::synchronized_store>;

}  // namespace hecaton::isa::semantics
