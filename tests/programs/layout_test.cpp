#include <map>
#include <regex>

#include "emulator/engine/description.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

namespace fs = std::filesystem;

/// A folder includes only itself and those of lower levels.
int level_of(const fs::path& folder) {
  static const std::map<std::string, int> levels = {{"isa", 0},
                                                    {"loader", 1},
                                                    {"toolchain", 2},
                                                    {"emulator/memory", 2},
                                                    {"emulator/engine", 3},
                                                    {"emulator/host", 4},
                                                    {"emulator/machines/c64", 5},
                                                    {"emulator/machines/mamba", 5},
                                                    {"emulator", 6},
                                                    {"emulator/observe", 7},
                                                    {"emulator/gdb", 8},
                                                    {"emulator/sweep", 8},
                                                    {"emulator/library", 8},
                                                    {"emulator/cli", 9}};
  return levels.at(folder);
}

fs::path folder_of(const fs::path& file) {
  const fs::path folder = file.parent_path();
  return folder.filename() == "semantics" || folder.filename() == "include" ||
                 folder.filename() == "abi"
             ? folder.parent_path()
             : folder;
}

TEST_CASE("includes point one way, and only the list of machines names one") {
  const std::regex include(R"re(#include "([^"]+)")re");
  int edges = 0;
  for (const char* top : {"isa", "loader", "toolchain", "emulator"}) {
    for (const auto& entry : fs::recursive_directory_iterator(fs::path(HECATON_SOURCE_DIR) / top)) {
      const fs::path file = entry.path().lexically_relative(HECATON_SOURCE_DIR);
      const std::string text = file.string().ends_with("pp") ? read_file(entry, mib) : "";
      for (std::sregex_iterator match(text.begin(), text.end(), include);
           match != std::sregex_iterator(); ++match) {
        const fs::path target = folder_of(match->str(1));
        if (target != folder_of(file)) {
          INFO(file.string(), " includes ", match->str(1));
          CHECK(level_of(target) < level_of(folder_of(file)));
          CHECK((level_of(target) != level_of("emulator/machines/c64") ||
                 file == "emulator/machines.cpp"));
          ++edges;
        }
      }
    }
  }
  CHECK(edges > 100);
}

}  // namespace
}  // namespace hecaton::test
