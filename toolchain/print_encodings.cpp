// Writes docs/encodings.md to standard output.
#include <fmt/ranges.h>

#include <vector>

#include "isa/row.hpp"

int main() {
  using hecaton::isa::Extension;
  fmt::print(R"(# Encodings of the extensions

`build/toolchain/print_encodings` makes this page from `isa/table.hpp`. All of these encodings are
ours. A pattern spells the word from bit 31 down: `a`, `b` and `c` are source registers, `d` and `e`
destinations, `n` a count less one, and `i`, `u` and `p` numbers. What each does is under
[Cyclops-64](instructions.md), [the SSB](ssb.md) and [the meshes](mamba-instructions.md).

| instruction | pattern | machines |
|---|---|---|
)");
  for (const hecaton::isa::Row& row : hecaton::isa::rows()) {
    std::vector<const char*> machines;
    for (const auto& [extension, name] : {std::pair{Extension::c64, "c64"},
                                          {Extension::mamba, "mamba"},
                                          {Extension::mips64, "mips64"}}) {
      if (row.extends(extension)) {
        machines.push_back(name);
      }
    }
    if (!machines.empty()) {
      fmt::print("| `{}{}{}` | `{}` | {} |\n", row.mnemonic, row.operands.empty() ? "" : " ",
                 row.operands, row.pattern, fmt::join(machines, ", "));
    }
  }
}
