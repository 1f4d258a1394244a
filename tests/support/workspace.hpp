#pragma once

#include <string>
#include <vector>

#include "toolchain/temporary_directory.hpp"

namespace hecaton::test {

struct Finished {
  int status = 0;  ///< 128 + the signal, for a process that one killed
  std::string out;
  std::string err;
};

/// A directory in which a test writes files and runs commands.
class Workspace {
public:
  [[nodiscard]] const std::filesystem::path& path() const { return directory_.path(); }

  // NOLINTBEGIN(modernize-use-nodiscard): both are often called for their effect alone

  /// Returns the file's whole path.
  std::string write(const std::string& name, std::string_view content) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// Runs a line of sh there, with the built `hecaton` first on the PATH and $SOURCE at the
  /// sources.
  Finished shell(const std::string& line) const;

  // NOLINTEND(modernize-use-nodiscard)

private:
  toolchain::TemporaryDirectory directory_;
};

}  // namespace hecaton::test
