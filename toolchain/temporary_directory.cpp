#include "toolchain/temporary_directory.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "loader/input.hpp"

namespace hecaton::toolchain {

TemporaryDirectory::TemporaryDirectory() {
  std::error_code missing;
  const std::filesystem::path parent = std::filesystem::temp_directory_path(missing);
  std::string pattern = ((missing ? "/tmp" : parent) / "hecaton-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) {
    throw InputError(pattern, std::generic_category().message(errno));
  }
  path_ = pattern;
}

TemporaryDirectory::~TemporaryDirectory() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace hecaton::toolchain
