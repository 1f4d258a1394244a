#include "loader/program.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "loader/llvm_elf.hpp"

namespace hecaton::loader {
namespace {

namespace elf = llvm::ELF;
using ProgramHeader = llvm::object::ELF64LE::Phdr;

constexpr std::size_t most_segments = 64;

void check_kind(const ElfFile& file, llvm::ArrayRef<ProgramHeader> headers) {
  const u16 type = elf_of(file).getHeader().e_type;
  if (type == elf::ET_REL) {
    throw InputError(file.name(), "a relocatable object file; link it with hecaton cc first");
  }
  const bool interpreted = std::ranges::any_of(
      headers, [](const ProgramHeader& header) { return header.p_type == elf::PT_INTERP; });
  if (type == elf::ET_DYN || interpreted) {
    throw InputError(file.name(), "a dynamic or position-independent file; link it with -static");
  }
  if (type != elf::ET_EXEC) {
    throw InputError(file.name(), "not an executable ELF file");
  }
}

Segment read_segment(const ElfFile& file, const ProgramHeader& header) {
  const Address address = header.p_vaddr;
  if (header.p_filesz > header.p_memsz || address + header.p_memsz < address) {
    throw damaged(file, fmt::format("the segment at {:#x} has an impossible size", address));
  }
  Segment segment{address, header.p_memsz, {}, (header.p_flags & elf::PF_X) != 0};
  if (header.p_filesz > 0) {
    segment.bytes = require(file, elf_of(file).getSegmentContents(header)).vec();
  }
  return segment;
}

void check_layout(const Program& program) {
  const auto overlap = std::ranges::adjacent_find(
      program.segments,
      [](const Segment& low, const Segment& high) { return low.end() > high.address; });
  if (overlap != program.segments.end()) {
    throw InputError(program.name, fmt::format("the segments at {:#x} and {:#x} overlap",
                                               overlap->address, std::next(overlap)->address));
  }
  const bool enters = std::ranges::any_of(program.segments, [&](const Segment& segment) {
    return program.entry - segment.address < segment.size;
  });
  if (!enters) {
    throw InputError(program.name,
                     fmt::format("the entry point {:#x} is in no segment", program.entry));
  }
}

}  // namespace

Program load_program(std::shared_ptr<const ElfFile> file) {
  const auto headers = require(*file, elf_of(*file).program_headers());
  check_kind(*file, headers);
  if (headers.size() > most_segments) {
    throw InputError(file->name(), fmt::format("has more than {} segments", most_segments));
  }
  Program program{file->name(), elf_of(*file).getHeader().e_entry, {}, file->machine(), nullptr};
  for (const ProgramHeader& header : headers) {
    if (header.p_type == elf::PT_LOAD && header.p_memsz > 0) {
      program.segments.push_back(read_segment(*file, header));
      const u64 offset = elf_of(*file).getHeader().e_phoff - header.p_offset;
      program.headers = offset < header.p_filesz ? header.p_vaddr + offset : program.headers;
    }
  }
  std::ranges::sort(program.segments, {}, &Segment::address);
  check_layout(program);
  program.header_count = headers.size();
  program.file = std::move(file);
  return program;
}

Program load_program(const std::filesystem::path& path) {
  return load_program(std::make_shared<const ElfFile>(path));
}

}  // namespace hecaton::loader
