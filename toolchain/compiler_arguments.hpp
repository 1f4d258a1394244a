#pragma once

#include <optional>
#include <string>
#include <vector>

namespace hecaton::toolchain {

/// A compiler's command line, sorted by who needs each word.
struct CompilerArguments {
  /// How far to go. Of several, the earliest wins.
  enum class Stage : unsigned char { query, preprocess, assembly, object, link };

  /// A source file, or a word for the linker. Their order matters to the linker.
  struct Input {
    std::string word;
    std::string language;  ///< as clang's -x names it; empty for the linker's words
  };

  Stage stage = Stage::link;
  std::vector<std::string> compiler_flags;
  std::vector<std::string> include_directories;
  std::vector<Input> inputs;
  std::optional<std::string> output;
  bool start_files = true;
  bool default_libraries = true;
  bool linker_script = false;  ///< the user brings one
  bool verbose = false;

  [[nodiscard]] std::vector<Input> sources() const;
};

/// Expands @files too. Throws InputError.
CompilerArguments parse_compiler_arguments(const std::vector<std::string>& words);

}  // namespace hecaton::toolchain
