#include "tests/support/workspace.hpp"

#include <llvm/Support/Program.h>

#include <fstream>

#include "loader/input.hpp"

namespace hecaton::test {

std::string Workspace::write(const std::string& name, std::string_view content) const {
  const std::filesystem::path file = path() / name;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
  return file.string();
}

std::string Workspace::read(const std::string& name) const {
  return read_file(path() / name, u64{1} << 30);
}

Finished Workspace::shell(const std::string& line) const {
  const std::string script =
      R"(cd "$1"; PATH="$2:$PATH"; SOURCE="$3"; ulimit -c 0; ( )" + line + "\n) >.out 2>.err";
  const int status = llvm::sys::ExecuteAndWait(
      "/bin/sh", {"sh", "-c", script, "sh", path().string(), HECATON_BUILD_DIR, HECATON_SOURCE_DIR},
      std::nullopt, {"", std::nullopt, ""});
  return {status, read(".out"), read(".err")};
}

}  // namespace hecaton::test
