#include <fmt/format.h>

#include "emulator/machines.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

std::string page(const std::string& name) {
  return read_file(HECATON_SOURCE_DIR "/docs/" + name + ".md", mib);
}

TEST_CASE("the manual gives every key with its value, origin and meaning") {
  for (const MachineType& type : machine_types()) {
    std::string text = page(type.name == "c64" ? "c64" : "mamba");
    std::erase(text, ',');
    for (const Key& key : type.keys()) {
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
    CHECK((row.extension == isa::Extension::none ||
           contains(text, fmt::format("`{}", row.mnemonic.substr(0, row.mnemonic.find('.'))))));
  }
}

}  // namespace
}  // namespace hecaton::test
