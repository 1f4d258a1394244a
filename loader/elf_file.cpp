#include "loader/elf_file.hpp"

#include <fmt/format.h>
#include <llvm/Support/Endian.h>

#include "isa/abi/base.h"
#include "loader/llvm_elf.hpp"

namespace hecaton::loader {
namespace {

namespace elf = llvm::ELF;

constexpr u64 largest_file = u64{2} << 30;
constexpr u32 machine_note = 1;

std::string architecture_name(u16 machine) {
  switch (machine) {
    case elf::EM_X86_64:
      return "x86-64";
    case elf::EM_386:
      return "x86";
    case elf::EM_NONE:
      return "no architecture";
    default:
      const llvm::StringRef name = elf::convertEMachineToArchName(machine);
      return name == "None" ? fmt::format("ELF machine {}", machine) : name.str();
  }
}

void check_identity(const ElfFile& file) {
  const std::string_view bytes = file.content();
  if (bytes.empty()) {
    throw InputError(file.name(), "the file is empty");
  }
  if (!bytes.starts_with(elf::ElfMagic)) {
    throw InputError(file.name(), "not an ELF file");
  }
  if (bytes.size() < sizeof(elf::Elf32_Ehdr)) {
    throw damaged(file, "the header is cut short");
  }
  const bool big_endian = bytes[elf::EI_DATA] == elf::ELFDATA2MSB;
  const u16 machine =
      llvm::support::endian::read16(&bytes[offsetof(elf::Elf64_Ehdr, e_machine)],
                                    big_endian ? llvm::endianness::big : llvm::endianness::little);
  if (machine != elf::EM_MIPS) {
    throw InputError(file.name(),
                     fmt::format("built for {}, not MIPS64; compile it with hecaton cc",
                                 architecture_name(machine)));
  }
  if (bytes[elf::EI_CLASS] != elf::ELFCLASS64) {
    throw InputError(file.name(), "a 32-bit MIPS file; only the 64-bit n64 ABI runs");
  }
  if (bytes[elf::EI_DATA] != elf::ELFDATA2LSB) {
    throw InputError(file.name(), "a big-endian MIPS file; only little-endian (mips64el) runs");
  }
}

void check_flags(const ElfFile& file) {
  const u32 flags = elf_of(file).getHeader().e_flags;
  const u32 architecture = flags & elf::EF_MIPS_ARCH;
  if (architecture == elf::EF_MIPS_ARCH_64R6 || architecture == elf::EF_MIPS_ARCH_32R6) {
    throw InputError(file.name(), "built for MIPS release 6; only release 2 and earlier run");
  }
  if ((flags & elf::EF_MIPS_NAN2008) != 0) {
    throw InputError(file.name(), "built for IEEE 754-2008 NaNs; release 2 has the legacy ones");
  }
}

/// The note holds the ABI version in four bytes, then the machine's name.
std::string read_machine_note(const ElfFile& file, llvm::StringRef note) {
  if (note.size() <= sizeof(u32)) {
    throw damaged(file, "the machine note is cut short");
  }
  if (const u32 version = llvm::support::endian::read32le(note.data());
      version > HECATON_ABI_VERSION) {
    throw InputError(file.name(), fmt::format("built by a newer Hecaton (guest ABI {}; this one "
                                              "reads up to {})",
                                              version, HECATON_ABI_VERSION));
  }
  return note.drop_front(sizeof(u32)).split('\0').first.str();
}

std::map<u64, std::string> relocations_of(const ElfFile& file, u64 code) {
  const auto& image = elf_of(file);
  std::map<u64, std::string> names;
  for (const auto& section : require(file, image.sections())) {
    if (section.sh_type != elf::SHT_RELA || section.sh_info != code) {
      continue;
    }
    const auto* table = require(file, image.getSection(section.sh_link));
    const llvm::StringRef strings = require(file, image.getStringTableForSymtab(*table));
    for (const auto& relocation : require(file, image.relas(section))) {
      if (const auto* symbol = require(file, image.getRelocationSymbol(relocation, table))) {
        names[relocation.r_offset] = require(file, symbol->getName(strings)).str();
      }
    }
  }
  return names;
}

}  // namespace

ElfFile::ElfFile(const std::filesystem::path& path)
    : ElfFile(path.string(), read_file(path, largest_file)) {}

ElfFile::ElfFile(std::string name, std::string content)
    : name_(std::move(name)), content_(std::move(content)) {
  check_identity(*this);
  object_ = require(*this, llvm::object::ObjectFile::createELFObjectFile({content_, name_}));
  check_flags(*this);
}

ElfFile::~ElfFile() = default;

std::optional<std::string> ElfFile::machine() const {
  const auto& image = elf_of(*this);
  std::optional<llvm::StringRef> found;
  for (const auto& header : require(*this, image.program_headers())) {
    if (header.p_type != elf::PT_NOTE) {
      continue;
    }
    if (header.p_offset > content_.size() || header.p_filesz > content_.size() - header.p_offset ||
        header.p_offset % sizeof(u32) != 0) {
      throw damaged(*this, "a note is out of place");
    }
    llvm::Error error = llvm::Error::success();
    for (const auto& note : image.notes(header, error)) {
      if (note.getName() == "Hecaton" && note.getType() == machine_note) {
        found = note.getDescAsStringRef(sizeof(u32));
      }
    }
    if (error) {
      throw damaged(*this, llvm::toString(std::move(error)));
    }
  }
  return found ? std::optional(read_machine_note(*this, *found)) : std::nullopt;
}

std::vector<CodeSection> ElfFile::code_sections() const {
  const auto& image = elf_of(*this);
  const auto headers = require(*this, image.sections());
  std::vector<CodeSection> sections;
  for (u64 index = 0; index < headers.size(); ++index) {
    const auto& header = headers[index];
    if ((header.sh_flags & elf::SHF_EXECINSTR) != 0 && header.sh_type == elf::SHT_PROGBITS &&
        header.sh_size > 0) {
      sections.push_back({.name = require(*this, image.getSectionName(header)).str(),
                          .index = index,
                          .address = header.sh_addr,
                          .bytes = require(*this, image.getSectionContents(header)),
                          .relocations = relocations_of(*this, index)});
    }
  }
  return sections;
}

}  // namespace hecaton::loader
