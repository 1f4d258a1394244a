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
                                                    {"emulator/parts", 4},
                                                    {"emulator/translator", 5},
                                                    {"emulator/processor", 6},
                                                    {"emulator/drivers", 7},
                                                    {"emulator/machines", 8},
                                                    {"emulator", 9},
                                                    {"emulator/observe", 10},
                                                    {"emulator/gdb", 11},
                                                    {"emulator/sweep", 11},
                                                    {"emulator/library", 11},
                                                    {"emulator/cli", 12}};
  return levels.at(folder.parent_path() == "emulator/machines" ? folder.parent_path() : folder);
}

/// Subfolders count as part of their folder, but each machine counts for itself.
fs::path folder_of(const fs::path& file) {
  static const std::regex top("emulator/machines/[^/]+(?=/)|emulator/[^/]+(?=/)|[^/]+");
  const std::string path = file.string();
  std::smatch match;
  std::regex_search(path, match, top);
  return match.str();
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
          CHECK(
              (target.parent_path() != "emulator/machines" || file == "emulator/machine_list.cpp"));
          ++edges;
        }
      }
    }
  }
  CHECK(edges > 100);
}

}  // namespace
}  // namespace hecaton::test
