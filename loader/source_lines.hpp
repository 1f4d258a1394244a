#pragma once

#include <span>
#include <string>
#include <vector>

#include "loader/elf_file.hpp"

namespace hecaton::loader {

/// A place in the source. What the file does not say is empty or 0.
struct SourceFrame {
  std::string function;
  std::string file;
  u32 line = 0;
};

/// A function, then each function that it was inlined into.
using InlineChain = std::vector<SourceFrame>;

/// A chain for each address, which is empty where the debugging information has none or is damaged.
///
/// LLVM's DWARF reader trusts its input, so it runs in a child process: ask for many at once.
std::vector<InlineChain> read_source_lines(const ElfFile& file, std::span<const Address> addresses);

}  // namespace hecaton::loader
