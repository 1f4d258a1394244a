#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "isa/row.hpp"

namespace hecaton::toolchain {

/// What compiling for one machine takes.
struct Target {
  /// Headers, libraries, the linker script and the compiler's flags.
  std::filesystem::path sysroot;
  isa::Features features = isa::Features::none;
};

/// The sysroot of `machine` that was built or installed with the running program.
std::filesystem::path find_sysroot(std::string_view machine);

/// Does what `cc WORDS...` would, with clang and lld, and returns the exit status. The tools'
/// diagnostics go to standard error. Throws InputError.
int compile(const Target& target, const std::vector<std::string>& words);

}  // namespace hecaton::toolchain
