#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "isa/row.hpp"

namespace hecaton::toolchain {

struct AssemblerOptions {
  isa::Features features = isa::Features::none;
  std::vector<std::string> include_directories;
};

struct Assembly {
  bool succeeded = false;
  std::string object;
  std::string diagnostics;
};

/// Assembles `source` into an ELF object with line tables. `name` appears in both.
Assembly assemble(const std::string& name, std::string_view source,
                  const AssemblerOptions& options);

/// Prints diagnostics to standard error, and writes `output` only on success.
bool assemble_file(const std::filesystem::path& source, const std::filesystem::path& output,
                   const AssemblerOptions& options);

}  // namespace hecaton::toolchain
