#include "tests/support/encoding.hpp"

#include <elf.h>

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace hecaton::test {

const isa::Row& row_named(std::string_view mnemonic) {
  const auto row = std::ranges::find(isa::rows(), mnemonic, &isa::Row::mnemonic);
  if (row == isa::rows().end()) {
    throw std::out_of_range(std::string(mnemonic));
  }
  return *row;
}

u32 with_field(const isa::Row& row, u32 word, char letter, i64 value) {
  const u32 bits = row.bits_of({&letter, 1});
  return static_cast<u32>(merge(word, static_cast<u64>(value) << std::countr_zero(bits), bits));
}

u32 encode(std::string_view mnemonic, const std::map<char, i64>& fields) {
  const isa::Row& row = row_named(mnemonic);
  u32 word = row.fixed_value();
  for (const auto& [letter, value] : fields) {
    word = with_field(row, word, letter, value);
  }
  return word;
}

std::string elf_image(const std::vector<ImageSegment>& segments) {
  constexpr u64 page = 4096;
  const Elf64_Ehdr header{.e_ident = {0x7f, 'E', 'L', 'F', ELFCLASS64, ELFDATA2LSB, EV_CURRENT},
                          .e_type = ET_EXEC,
                          .e_machine = EM_MIPS,
                          .e_version = EV_CURRENT,
                          .e_entry = segments.front().address,
                          .e_phoff = sizeof(Elf64_Ehdr),
                          .e_flags = EF_MIPS_ARCH_64R2,
                          .e_ehsize = sizeof(Elf64_Ehdr),
                          .e_phentsize = sizeof(Elf64_Phdr),
                          .e_phnum = static_cast<u16>(segments.size())};
  std::string image = bytes_of<Elf64_Ehdr>({header});
  std::string contents;
  for (const ImageSegment& segment : segments) {
    image += bytes_of<Elf64_Phdr>(
        {{.p_type = PT_LOAD,
          .p_flags = static_cast<u32>(PF_R | (segment.executable ? PF_X : PF_W)),
          .p_offset = page + contents.size(),
          .p_vaddr = segment.address,
          .p_filesz = segment.bytes.size(),
          .p_memsz = std::max<u64>(segment.size, segment.bytes.size()),
          .p_align = page}});
    contents += segment.bytes;
    contents.resize(align_up(contents.size(), page));
  }
  image.resize(page);
  return image + contents;
}

}  // namespace hecaton::test
