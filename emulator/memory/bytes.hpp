// Guest words in host memory.
#pragma once

#include <bit>
#include <cstring>

#include "isa/access.hpp"

namespace hecaton {

static_assert(std::endian::native == std::endian::little, "guest words are stored as they are");

template <class T>
T load_as(const u8* host) {
  T value;
  std::memcpy(&value, host, sizeof value);
  return value;
}

template <class T>
void store_as(u8* host, T value) {
  std::memcpy(host, &value, sizeof value);
}

[[gnu::always_inline]] inline u64 load_bytes(const u8* host, unsigned size) {
  switch (size) {
    case 1:
      return *host;
    case 2:
      return load_as<u16>(host);
    case 4:
      return load_as<u32>(host);
    default:
      return load_as<u64>(host);
  }
}

[[gnu::always_inline]] inline void store_bytes(u8* host, unsigned size, u64 value) {
  switch (size) {
    case 1:
      *host = static_cast<u8>(value);
      break;
    case 2:
      store_as(host, static_cast<u16>(value));
      break;
    case 4:
      store_as(host, static_cast<u32>(value));
      break;
    default:
      store_as(host, value);
      break;
  }
}

struct Performed {
  u64 reply;
  bool wrote;
};

/// Any access to one word. `linked` says whether an `sc` still has its reservation.
inline Performed perform_word(const isa::Access& access, u8* host, bool linked) {
  const u64 word = load_bytes(host, access.size);
  Performed performed{isa::reply_value(access, word), access.writes()};
  if (access.operation == isa::Operation::store_conditional) {
    performed = {linked ? 1U : 0U, linked};
  } else if (access.operation == isa::Operation::compare_and_swap) {
    performed.wrote = word == (access.expected & low_bits(access.bits()));
  }
  if (performed.wrote) {
    store_bytes(host, access.size, isa::stored_value(access, word));
  }
  return performed;
}

/// A plain load or store, where nobody holds a reservation.
[[gnu::always_inline]] inline void perform_plain(isa::Registers& registers,
                                                 const isa::Access& access, u8* host) {
  const u64 word = load_bytes(host, access.size);
  if (access.writes()) {
    store_bytes(host, access.size, isa::stored_value(access, word));
  } else {
    registers[access.target] = isa::reply_value(access, word);
  }
}

}  // namespace hecaton
