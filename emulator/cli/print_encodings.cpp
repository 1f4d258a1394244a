// Writes docs/encodings.md to standard output.
#include <fmt/ranges.h>

#include <vector>

#include "emulator/machines.hpp"

int main() {
  fmt::print(R"(# Encodings of the extensions

`build/emulator/print_encodings` makes this page from `isa/table.hpp`. All of these encodings are
ours. A pattern spells the word from bit 31 down: `a`, `b` and `c` are source registers, `d` and `e`
destinations, `n` a count less one, and `i`, `u` and `p` numbers. What each does is under
[Cyclops-64](instructions.md), [the SSB](ssb.md) and [the meshes](mamba-instructions.md).

| instruction | pattern | machines |
|---|---|---|
)");
  for (const hecaton::isa::Row& row : hecaton::isa::rows()) {
    std::vector<std::string_view> machines;
    for (const hecaton::MachineType& type : hecaton::machine_types()) {
      if (row.extends(type.features)) {
        machines.push_back(type.name);
      }
    }
    if (!machines.empty()) {
      fmt::print("| `{}{}{}` | `{}` | {} |\n", row.mnemonic, row.operands.empty() ? "" : " ",
                 row.operands, row.pattern, fmt::join(machines, ", "));
    }
  }
}
