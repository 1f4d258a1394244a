// A memory operation in flight, and the pure functions that complete it.
#pragma once

#include <algorithm>
#include <utility>

#include "isa/registers.hpp"

namespace hecaton::isa {

enum class Operation : u8 {
  load,           ///< sign-extended
  load_unsigned,  ///< zero-extended
  load_low,       ///< keeps the register's upper half
  load_left,
  load_right,
  store,
  store_left,
  store_right,
  load_linked,
  load_multiple,
  synchronize,  ///< an instruction on a word's SSB entry or presence bit, with no data
  synchronized_store,
  store_conditional,
  store_multiple,
  add,
  bitwise_and,
  bitwise_or,
  bitwise_xor,
  minimum,
  maximum,
  swap,
  compare_and_swap,
};

/// The most registers that one `ldm` or `stm` moves.
constexpr unsigned max_block_words = 8;

struct Access {
  Address address = 0;
  u64 value = 0;     ///< the data to write, or the register that a partial load merges into
  u64 expected = 0;  ///< for compare-and-swap; for `sswmr_w`, the number of readers
  Operation operation = Operation::load;
  u8 size = 8;
  Register target = reg::sink;  ///< takes the reply; for `ldm` and `stm`, the first register
  u8 words = 1;
  Register second_target = reg::sink;  ///< takes the data, where `target` takes a status
  u8 variant = 0;                      ///< which of those that synchronize

  /// True for what a memory serves with no regard to other threads: one load or one store.
  [[nodiscard]] constexpr bool plain() const { return operation <= Operation::store_right; }
  [[nodiscard]] constexpr bool atomic() const { return operation >= Operation::add; }
  [[nodiscard]] constexpr bool block() const {
    return operation == Operation::load_multiple || operation == Operation::store_multiple;
  }
  [[nodiscard]] constexpr bool synchronizes() const {
    return operation == Operation::synchronize || operation == Operation::synchronized_store;
  }
  [[nodiscard]] constexpr bool writes() const {
    return operation >= Operation::synchronized_store || (plain() && operation >= Operation::store);
  }
  [[nodiscard]] constexpr bool partial() const {
    return operation == Operation::load_left || operation == Operation::load_right ||
           operation == Operation::store_left || operation == Operation::store_right;
  }
  /// Where the `size` bytes that the memory reads or writes begin.
  [[nodiscard]] constexpr Address first_byte() const {
    return partial() ? align_down(address, size) : address;
  }
  /// The first byte that it touches, and how many. A partial one keeps to its side of the word.
  [[nodiscard]] constexpr std::pair<Address, u64> extent() const {
    if (operation == Operation::load_left || operation == Operation::store_left) {
      return {first_byte(), address - first_byte() + 1};
    }
    return {address, bytes() - (address - first_byte())};
  }
  [[nodiscard]] constexpr bool aligned() const { return (first_byte() & (size - 1U)) == 0; }
  [[nodiscard]] constexpr unsigned bytes() const { return unsigned{size} * words; }
  [[nodiscard]] constexpr unsigned bits() const { return 8U * size; }
  [[nodiscard]] constexpr unsigned bits_below() const {
    return 8 * (static_cast<unsigned>(address) & (size - 1U));
  }
  [[nodiscard]] constexpr unsigned bits_above() const { return bits() - 8 - bits_below(); }
};

/// The reply to `access`, when memory held `word`.
[[gnu::always_inline]] constexpr u64 reply_value(const Access& access, u64 word) {
  const u64 all = low_bits(access.bits());
  switch (access.operation) {
    case Operation::load_unsigned:
      return word;
    case Operation::load_low:
      return merge(access.value, word, all);
    case Operation::load_left:
      word = merge(access.value, word << access.bits_above(), all << access.bits_above());
      break;
    case Operation::load_right:
      word = merge(access.value, word >> access.bits_below(), all >> access.bits_below());
      break;
    default:
      break;
  }
  return sign_extend(word, access.bits());
}

/// What a writing `access` leaves in memory that held `word`.
[[gnu::always_inline]] constexpr u64 stored_value(const Access& access, u64 word) {
  const u64 all = low_bits(access.bits());
  const u64 value = access.value;
  const auto as_signed = [&](u64 bits) {
    return static_cast<i64>(sign_extend(bits, access.bits()));
  };
  switch (access.operation) {
    case Operation::store_left:
      return merge(word, value >> access.bits_above(), all >> access.bits_above());
    case Operation::store_right:
      return merge(word, value << access.bits_below(), all << access.bits_below());
    case Operation::add:
      return word + value;
    case Operation::bitwise_and:
      return word & value;
    case Operation::bitwise_or:
      return word | value;
    case Operation::bitwise_xor:
      return word ^ value;
    case Operation::minimum:
      return static_cast<u64>(std::min(as_signed(word), as_signed(value)));
    case Operation::maximum:
      return static_cast<u64>(std::max(as_signed(word), as_signed(value)));
    default:
      return value;
  }
}

}  // namespace hecaton::isa
