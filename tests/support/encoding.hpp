// Instruction words and ELF files, made without the toolchain.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "isa/row.hpp"

namespace hecaton::test {

const isa::Row& row_named(std::string_view mnemonic);

/// `word` with the field that the row's pattern spells with `letter` set to `value`.
u32 with_field(const isa::Row& row, u32 word, char letter, i64 value);

u32 encode(std::string_view mnemonic, const std::map<char, i64>& fields = {});

struct ImageSegment {
  Address address = 0;
  std::string bytes;
  u64 size = 0;
  bool executable = false;
};

/// A static n64 executable that begins at its first segment.
std::string elf_image(const std::vector<ImageSegment>& segments);

template <class T>
std::string bytes_of(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

}  // namespace hecaton::test
