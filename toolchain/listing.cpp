#include "toolchain/listing.hpp"

#include <fmt/format.h>
#include <llvm/Support/Endian.h>

#include <algorithm>
#include <utility>

#include "isa/disassembler.hpp"
#include "loader/input.hpp"
#include "loader/symbols.hpp"

namespace hecaton::toolchain {
namespace {

void write_labels(const loader::Symbols& symbols, Address pc, u64 section, std::ostream& out) {
  const char* gap = "\n";
  for (const auto& symbol :
       std::ranges::equal_range(symbols.all(), pc, {}, &loader::Symbol::address)) {
    if (symbol.section == section) {
      out << std::exchange(gap, "") << printable(symbol.name) << ":\n";
    }
  }
}

}  // namespace

void write_listing(const std::shared_ptr<const loader::ElfFile>& file, isa::Features features,
                   std::ostream& out) {
  const isa::Disassembler disassembler(features);
  const loader::Symbols symbols(file);
  const char* gap = "";
  for (const loader::CodeSection& section : file->code_sections()) {
    out << std::exchange(gap, "\n") << "section " << printable(section.name) << '\n';
    for (u64 offset = 0; offset + isa::instruction_bytes <= section.bytes.size() && out;
         offset += isa::instruction_bytes) {
      const Address pc = section.address + offset;
      const u32 word = llvm::support::endian::read32le(&section.bytes[offset]);
      write_labels(symbols, pc, section.index, out);
      std::string comment;
      if (const auto relocation = section.relocations.find(offset);
          relocation != section.relocations.end()) {
        comment = relocation->second;
      } else if (const std::optional<Address> target = disassembler.target(word, pc)) {
        comment = symbols.label(*target, section.index);
      }
      out << fmt::format("{:>11x}:  {:08x}  {}{}{}\n", pc, word, disassembler.text(word, pc),
                         comment.empty() ? "" : "  # ", printable(comment));
    }
  }
}

}  // namespace hecaton::toolchain
