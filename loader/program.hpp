#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "loader/elf_file.hpp"

namespace hecaton::loader {

struct Segment {
  Address address = 0;
  u64 size = 0;  ///< in memory; what `bytes` does not fill is zero
  std::vector<u8> bytes;
  bool executable = false;

  [[nodiscard]] Address end() const { return address + size; }
};

/// What a machine needs to start a guest. Segments are in address order and do not overlap.
struct Program {
  std::string name;
  Address entry = 0;
  std::vector<Segment> segments;
  std::optional<std::string> machine;
  /// For symbols and source lines. Null for a program that was put together in memory.
  std::shared_ptr<const ElfFile> file;
  /// Where the program headers are loaded, if anywhere, and how many there are.
  Address headers = 0;
  u64 header_count = 0;
};

/// Reads a static executable. Throws InputError.
Program load_program(std::shared_ptr<const ElfFile> file);
Program load_program(const std::filesystem::path& path);

}  // namespace hecaton::loader
