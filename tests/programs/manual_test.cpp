#include <fmt/format.h>

#include <regex>
#include <sstream>

#include "emulator/machines.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

std::string page(const std::string& name) {
  return read_file(HECATON_SOURCE_DIR "/docs/" + name + ".md", mib);
}

/// Saves each listing under the name that comes before it, and runs each `$` line, which must print
/// the lines below it.
void follow(const std::string& text) {
  const Workspace workspace;
  workspace.shell("ln -s '" HECATON_BUILD_DIR "' build");
  const std::regex naming("Save this as `([^`]+)`");
  std::vector<std::pair<std::string, std::string>> commands;
  std::istringstream lines(text);
  std::string file;
  for (std::string line; std::getline(lines, line);) {
    std::smatch match;
    file = std::regex_search(line, match, naming) ? match.str(1) : file;
    const std::string fence = line;
    std::string listing;
    while (fence.starts_with("```") && std::getline(lines, line) && line != "```") {
      listing += line + '\n';
      if (fence == "```console" && line.starts_with("$ ")) {
        commands.emplace_back(line.substr(2), "");
      } else if (fence == "```console") {
        commands.back().second += line + '\n';
      }
    }
    if (fence == "```c" || fence == "```json") {
      workspace.write(file, listing);
    }
  }
  REQUIRE(!commands.empty());
  for (const auto& command : commands) {
    const Finished finished = workspace.shell(command.first);
    INFO(command.first, "\n", finished.err);
    CHECK(finished.status == 0);
    CHECK(finished.out == command.second);
  }
}

TEST_CASE("the README's commands print what it shows") {
  follow(page("../README"));
}

TEST_CASE("the tutorial's commands print what it shows") {
  follow(page("tutorial"));
}

TEST_CASE("the page of encodings is what the table gives") {
  CHECK(Workspace().shell("'" HECATON_BUILD_DIR "'/emulator/print_encodings").out ==
        page("encodings"));
}

TEST_CASE("the manual gives every key with its value, origin and meaning") {
  for (const MachineType& type : machine_types()) {
    std::string text = page(type.name == "c64" ? "c64" : "mamba");
    std::erase(text, ',');
    for (const Key& key : type.keys) {
      std::string row =
          fmt::format("| `{}` | {} | {} | {} |", key.name, key.text_of(key.standard),
                      key.origin == Key::Origin::ours ? "ours" : "published", key.meaning);
      std::erase(row, ',');
      INFO(row);
      CHECK(contains(text, row));
    }
  }
}

TEST_CASE("the manual names every extension instruction") {
  const std::string text = page("instructions") + page("ssb") + page("mamba-instructions");
  for (const isa::Row& row : isa::rows()) {
    INFO(row.mnemonic);
    CHECK((row.extension == isa::Features::none ||
           contains(text, fmt::format("`{}", row.mnemonic.substr(0, row.mnemonic.find('.'))))));
  }
}

}  // namespace
}  // namespace hecaton::test
