#pragma once

#include <string>

#include "isa/integers.hpp"

namespace hecaton::cli {

/// A file that a run will leave. It is opened first, so that a bad path is refused before the
/// run, but what it held is kept until there is something to put in its place.
class OutputFile {
public:
  /// "-" is standard output. Throws InputError.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  [[nodiscard]] const std::string& path() const { return path_; }

  /// Whether a fork of this process that has gone back in time can write over what came after.
  [[nodiscard]] bool rewritable() const { return regular_; }

  /// False once any write has failed.
  bool append(std::string_view content);
  [[nodiscard]] bool reader_left() const;
  /// Throws InputError if a write failed for any other reason.
  void finish();

private:
  std::string path_;
  bool created_;
  int descriptor_;
  bool regular_ = false;
  bool begun_ = false;
  u64 size_ = 0;
  int error_ = 0;
};

}  // namespace hecaton::cli
