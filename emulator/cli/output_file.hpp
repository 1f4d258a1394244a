#pragma once

#include <string>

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

  /// Throws InputError.
  void write(std::string_view content);

private:
  std::string path_;
  int descriptor_;
};

}  // namespace hecaton::cli
