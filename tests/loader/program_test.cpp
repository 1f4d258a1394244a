#include "loader/program.hpp"

#include <elf.h>

#include "emulator/engine/random.hpp"
#include "emulator/memory/bytes.hpp"
#include "loader/symbols.hpp"
#include "tests/support/check.hpp"
#include "tests/support/encoding.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

constexpr Address base = 0x1'2000'0000;

loader::Program load(const std::string& image) {
  return loader::load_program(std::make_shared<loader::ElfFile>("a.out", image));
}

std::string valid() {
  return elf_image({{base, "code", 0, true}, {base + 4096, "data", 64}});
}

template <class T>
std::string refusal_with(std::size_t offset, T value) {
  std::string image = valid();
  store_as(reinterpret_cast<u8*>(&image.at(offset)), value);
  return refusal([&] { load(image); });
}

TEST_CASE("a static executable gives its entry and segments") {
  const loader::Program program = load(valid());
  CHECK(program.entry == base);
  REQUIRE(program.segments.size() == 2);
  CHECK(program.segments[1].size == 64);
  CHECK(program.segments[1].bytes == std::vector<u8>{'d', 'a', 't', 'a'});
  CHECK_FALSE(program.machine.has_value());
}

TEST_CASE("a file of the wrong kind is refused by name, with its kind") {
  CHECK(refusal([] { load(""); }) == "a.out: the file is empty");
  CHECK(refusal([] { load("#!/bin/sh"); }) == "a.out: not an ELF file");
  CHECK_CONTAINS(refusal_with<u16>(offsetof(Elf64_Ehdr, e_machine), EM_X86_64), "x86-64");
  CHECK_CONTAINS(refusal_with<u16>(offsetof(Elf64_Ehdr, e_machine), EM_AARCH64), "AArch64");
  CHECK_CONTAINS(refusal_with<u8>(EI_CLASS, ELFCLASS32), "32-bit");
  CHECK_CONTAINS(refusal_with<u16>(offsetof(Elf64_Ehdr, e_type), ET_REL), "relocatable");
  CHECK_CONTAINS(refusal_with<u16>(offsetof(Elf64_Ehdr, e_type), ET_DYN), "dynamic");
  CHECK_CONTAINS(refusal_with<u32>(offsetof(Elf64_Ehdr, e_flags), 0xa000'0000), "release 6");
}

TEST_CASE("segments that cannot be are refused") {
  const std::size_t second = sizeof(Elf64_Ehdr) + sizeof(Elf64_Phdr);
  CHECK_CONTAINS(refusal_with<u64>(second + offsetof(Elf64_Phdr, p_vaddr), base + 2), "overlap");
  CHECK_CONTAINS(refusal_with<u64>(second + offsetof(Elf64_Phdr, p_memsz), ~u64{0}),
                 "impossible size");
  CHECK_CONTAINS(refusal_with<u64>(second + offsetof(Elf64_Phdr, p_offset), 1 << 20), "truncated");
  CHECK_CONTAINS(refusal_with<u64>(offsetof(Elf64_Ehdr, e_entry), 4), "entry point");
  CHECK_CONTAINS(refusal([] { run(load(elf_image({{0x400000, "code"}}))); }),
                 "neither SRAM nor DRAM");
  CHECK_CONTAINS(refusal([] { run(load(elf_image({{0x1000'0000, "code", 3 * mib}}))); }),
                 "needs 3 MiB of global SRAM, and the machine has 2560 KiB");
}

TEST_CASE("the machine note is read, and one from the future is refused") {
  std::string image(link_assembly("sleep").file->content());
  CHECK(load(image).machine == "c64");
  const std::size_t version = image.find(std::string("Hecaton\0\1", 9)) + 8;
  image.replace(version + 4, 3, "z80");
  CHECK(refusal([&] { run(load(image)); }) == "a.out: built for z80, so it cannot run on c64");
  image[version] = 2;
  CHECK_CONTAINS(refusal([&] { load(image); }), "newer Hecaton");
}

TEST_CASE("symbols name functions, data and the lines of inlined code") {
  const loader::Program program = compile_c(R"(volatile long table[4];
      static inline void inner(void) { table[2] = *(volatile long*)8; }
      int main(void) { inner(); })");
  const loader::Symbols symbols(program.file);
  CHECK(symbols.label(symbols.find("table")->address + 8) == "table+0x8");
  CHECK(symbols.label(8).empty());
  const std::vector<loader::SourceFrame> frames =
      symbols.frames(run(program).outcome.fault.value_or(Fault{}).pc);
  REQUIRE(frames.size() == 2);
  CHECK(frames[0].function == "inner");
  CHECK(frames[0].line == 2);
  CHECK(frames[1].function == "main");
  CHECK(frames[1].line == 3);
}

TEST_CASE("a damaged executable loads or is refused, and its symbols can be asked for") {
  const std::string whole(link_assembly("nop; label: sleep").file->content());
  Random random(4);
  int refused = 0;
  constexpr int rounds = 2000;
  for (int round = 0; round < rounds; ++round) {
    std::string image =
        whole.substr(0, round % 10 == 0 ? 1 + random.below(whole.size()) : whole.size());
    for (int change = 0; change < 4; ++change) {
      const u64 near_an_end = random.below(std::min<u64>(image.size(), change == 0 ? 400 : 2000));
      image[change == 0 ? near_an_end : image.size() - 1 - near_an_end] =
          static_cast<char>(random.next());
    }
    const std::string message = refusal([&] {
      const loader::Program program = load(image);
      CHECK(!loader::Symbols(program.file).frames(program.entry).empty());
      static_cast<void>(program.file->code_sections());
    });
    refused += message.starts_with("a.out: ") ? 1 : 0;
  }
  CHECK(refused > rounds / 10);
  CHECK(refused < rounds);
}

TEST_CASE("text from a file cannot break a message's line or steer a terminal") {
  CHECK(printable("caf\xc3\xa9\n\x1b[2J\xff\xc2\x9b") == "caf\xc3\xa9\\x0a\\x1b[2J\\xff\\xc2\\x9b");
}

}  // namespace
}  // namespace hecaton::test
