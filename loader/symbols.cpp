#include "loader/symbols.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "loader/llvm_elf.hpp"

namespace hecaton::loader {
namespace {

namespace elf = llvm::ELF;

/// A label takes the rest of its section as its size.
std::optional<Symbol> read_symbol(const llvm::object::ELF64LE::Sym& entry, llvm::StringRef strings,
                                  llvm::ArrayRef<Section> sections) {
  const u8 type = entry.getType();
  const llvm::StringRef name = or_empty(entry.getName(strings));
  if ((type != elf::STT_FUNC && type != elf::STT_OBJECT && type != elf::STT_NOTYPE) ||
      name.empty() || name.starts_with(".L") || entry.isUndefined() ||
      entry.st_shndx >= sections.size()) {
    return std::nullopt;
  }
  const Section& section = sections[entry.st_shndx];
  const Address address = entry.st_value;
  const Address end = section.sh_addr + section.sh_size;
  const u64 size = entry.st_size == 0 ? end - std::min(end, address) : u64{entry.st_size};
  return Symbol{name.str(), address, size, entry.st_shndx};
}

/// A label must not hide a function or an object at its address, so it sorts before them.
std::vector<Symbol> read_symbols(const Image& image) {
  const llvm::ArrayRef<Section> sections = or_empty(image.sections());
  std::multimap<std::pair<Address, bool>, Symbol> sorted;
  for (const Section& table : sections) {
    if (table.sh_type != elf::SHT_SYMTAB) {
      continue;
    }
    const llvm::StringRef strings = or_empty(image.getStringTableForSymtab(table));
    for (const auto& entry : or_empty(image.symbols(&table))) {
      if (std::optional<Symbol> symbol = read_symbol(entry, strings, sections)) {
        const std::pair order(symbol->address, entry.st_size != 0);
        sorted.emplace(order, std::move(*symbol));
      }
    }
  }
  std::vector<Symbol> symbols;
  symbols.reserve(sorted.size());
  for (auto& [order, symbol] : sorted) {
    symbols.push_back(std::move(symbol));
  }
  return symbols;
}

}  // namespace

Symbols::Symbols(std::shared_ptr<const ElfFile> file) : file_(std::move(file)) {
  if (file_) {
    symbols_ = read_symbols(elf_of(*file_));
  }
}

const Symbol* Symbols::find(std::string_view name) const {
  const auto found = std::ranges::find(symbols_, name, &Symbol::name);
  return found == symbols_.end() ? nullptr : &*found;
}

const Symbol* Symbols::containing(Address address, std::optional<u64> section) const {
  auto candidate = std::ranges::upper_bound(symbols_, address, {}, &Symbol::address);
  while (candidate != symbols_.begin()) {
    --candidate;
    if (!section || candidate->section == section) {
      return address - candidate->address < candidate->size ? &*candidate : nullptr;
    }
  }
  return nullptr;
}

std::string Symbols::label(Address address, std::optional<u64> section) const {
  const Symbol* symbol = containing(address, section);
  if (symbol == nullptr) {
    return "";
  }
  const u64 offset = address - symbol->address;
  return offset == 0 ? symbol->name : fmt::format("{}+{:#x}", symbol->name, offset);
}

std::vector<InlineChain> Symbols::frames(std::span<const Address> pcs) const {
  std::vector<InlineChain> chains =
      file_ ? read_source_lines(*file_, pcs) : std::vector<InlineChain>(pcs.size());
  for (std::size_t index = 0; index < pcs.size(); ++index) {
    InlineChain& chain = chains[index];
    const Symbol* symbol = containing(pcs[index]);
    // The lines of functions that the linker dropped are left at small addresses.
    if (chain.empty() || (symbol == nullptr && !symbols_.empty())) {
      chain.assign(1, {});
    }
    if (chain.back().function.empty() && symbol != nullptr) {
      chain.back().function = symbol->name;
    }
  }
  return chains;
}

}  // namespace hecaton::loader
