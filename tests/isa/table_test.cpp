#include <algorithm>
#include <bit>
#include <set>

#include "emulator/engine/random.hpp"
#include "isa/disassembler.hpp"
#include "isa/syntax.hpp"
#include "loader/elf_file.hpp"
#include "tests/support/check.hpp"
#include "tests/support/encoding.hpp"
#include "tests/support/guest.hpp"
#include "toolchain/assembler.hpp"

namespace hecaton::test {
namespace {

std::span<const isa::Row> instructions() {
  return isa::rows().subspan(1);
}

std::string mnemonic_in(const std::string& text) {
  return text.substr(0, text.find(' '));
}

/// Half are near a row, so that the small encodings are reached too.
u32 random_word(Random& random) {
  auto word = static_cast<u32>(random.next());
  if (random.below(2) == 0) {
    const isa::Row& row = instructions()[random.below(instructions().size())];
    word = static_cast<u32>(merge(word, row.fixed_value(), row.fixed_bits()));
    word ^= random.below(2) == 0 ? 1U << random.below(32) : 0;
  }
  return word;
}

/// What LLVM knows beyond user-mode release 2 with the S, D, W and L formats.
bool outside_our_isa(u32 word, const std::string& text) {
  const std::set<std::string> privileged = {"cache", "sdbbp", "rdhwr", "jalx"};
  const std::set<u32> other_coprocessors = {0x10, 0x12, 0x32, 0x36, 0x3a, 0x3e};
  const std::string mnemonic = mnemonic_in(text);
  return privileged.contains(mnemonic) || other_coprocessors.contains(word >> 26) ||
         contains(mnemonic, ".ps") || contains(mnemonic, ".pu") || contains(mnemonic, ".pl");
}

/// LLVM has `prefx` only for microMIPS, and decodes `rdhwr` only for the thread pointer.
bool llvm_lacks(const isa::Row& row) {
  return row.mnemonic == "prefx" || (row.mnemonic == "rdhwr" && row.bits_of("u") != 0);
}

std::vector<u32> assemble_words(const std::string& source) {
  const toolchain::Assembly assembly = toolchain::assemble(
      "test.s", ".set noreorder; .set noat\n" + source, {.features = features_of("c64")});
  INFO(assembly.diagnostics.substr(0, 2000));
  REQUIRE(assembly.succeeded);
  const loader::ElfFile object("test.o", assembly.object);
  const std::span<const u8> bytes = object.code_sections().at(0).bytes;
  std::vector<u32> words(bytes.size() / sizeof(u32));
  std::ranges::copy(bytes, reinterpret_cast<u8*>(words.data()));
  return words;
}

/// Whether an assembler has a way to write this word, or would write another that does the same.
bool is_canonical(const isa::Row& row, const isa::Instruction& i) {
  const std::string_view name = row.mnemonic;
  if (name.ends_with("ext") || name.starts_with("dext")) {
    return i.p + i.immediate < 32 || name == "dext";
  }
  if (name.ends_with("ins") || name == "dinsu") {
    return i.p <= i.immediate;
  }
  if (name.starts_with("jalr")) {
    return i.a != i.d && i.d != isa::reg::sink;
  }
  if (row.timing == isa::Timing::divide) {
    return i.b != isa::reg::zero;
  }
  return row.bits_of("-") == 0 && name != "prefx";
}

TEST_CASE("every pattern spells 32 bits, and fixes the top six") {
  for (const isa::Row& row : instructions()) {
    INFO(row.mnemonic);
    CHECK(row.pattern.size() - static_cast<std::size_t>(std::ranges::count(row.pattern, ' ')) ==
          32);
    CHECK((row.fixed_bits() >> 26) == 0x3f);
  }
}

TEST_CASE("no word matches two rows") {
  for (const isa::Row& first : instructions()) {
    for (const isa::Row& second :
         instructions().first(static_cast<std::size_t>(&first - instructions().data()))) {
      const u32 differing =
          (first.fixed_value() ^ second.fixed_value()) & first.fixed_bits() & second.fixed_bits();
      INFO(first.mnemonic, " and ", second.mnemonic);
      CHECK(differing != 0);
    }
  }
}

TEST_CASE("the decoder and LLVM MC agree on which random words are instructions") {
  const isa::Decoder decoder(isa::Features::fpu);
  const isa::Disassembler disassembler(isa::Features::fpu);
  Random random(1);
  std::map<std::string, u32> disagreements;
  for (int round = 0; round < 400'000; ++round) {
    const u32 word = random_word(random);
    const isa::Instruction ours = decoder.decode(word);
    const std::optional<std::string> theirs = disassembler.llvm_text(word);
    if (ours.opcode != 0 && !theirs && !llvm_lacks(isa::rows()[ours.opcode])) {
      disagreements["only we know " + std::string(isa::rows()[ours.opcode].mnemonic)] = word;
    } else if (ours.opcode == 0 && theirs && !outside_our_isa(word, *theirs)) {
      disagreements["only LLVM knows " + mnemonic_in(*theirs)] = word;
    }
  }
  for (const auto& disagreement : disagreements) {
    FAIL_CHECK(disagreement.first, ", as in ", doctest::toString(disagreement.second));
  }
  CHECK(disagreements.empty());
}

TEST_CASE("LLVM MC assembles our reading of a random word back into that word") {
  const isa::Decoder decoder(features_of("c64"));
  Random random(2);
  std::vector<u32> words;
  std::string source;
  std::set<isa::Opcode> covered;
  for (const isa::Row& row : instructions()) {
    for (int round = 0; round < 60; ++round) {
      const auto word = static_cast<u32>(merge(random.next(), row.fixed_value(), row.fixed_bits()));
      const isa::Instruction instruction = decoder.decode(word);
      if (instruction.opcode != 0 && is_canonical(row, instruction)) {
        words.push_back(word);
        source += isa::to_assembly(instruction, word) + '\n';
        covered.insert(instruction.opcode);
      }
    }
  }
  const std::vector<u32> assembled = assemble_words(source);
  REQUIRE(assembled.size() == words.size());
  for (std::size_t index = 0; index < words.size(); ++index) {
    INFO(isa::to_assembly(decoder.decode(words[index]), words[index]));
    CHECK(assembled[index] == words[index]);
  }
  // Left out are `prefx`, and six rows with bits that mean nothing: `break`, `sync`, `clz` and kin.
  const auto on_c64 = [](const isa::Row& row) { return row.exists_on(features_of("c64")); };
  CHECK(covered.size() == std::ranges::count_if(instructions(), on_c64) - 7);
}

TEST_CASE("a machine without the extension does not decode it") {
  const u32 word = encode("sleep");
  CHECK(isa::Decoder(features_of("c64")).decode(word).opcode != 0);
  CHECK(isa::Decoder(isa::Features::fpu).decode(word).opcode == 0);
}

TEST_CASE("the meshes have no floating point") {
  for (const char* mnemonic : {"add.d", "ldc1", "mtc1", "cfc1", "bc1t", "movf"}) {
    CHECK(isa::Decoder(features_of("mamba")).decode(encode(mnemonic)).opcode == 0);
    CHECK(isa::Decoder(features_of("mips64")).decode(encode(mnemonic)).opcode == 0);
  }
}

TEST_CASE("a block that passes the last register, or loads $zero, is no instruction") {
  const isa::Decoder decoder(features_of("c64"));
  CHECK(decoder.decode(encode("ldm", {{'d', 24}, {'n', 7}})).opcode != 0);
  CHECK(decoder.decode(encode("ldm", {{'d', 25}, {'n', 7}})).opcode == 0);
  CHECK(decoder.decode(encode("stm", {{'b', 25}, {'n', 7}})).opcode == 0);
  CHECK(decoder.decode(encode("ldm", {{'d', 0}})).opcode == 0);
  CHECK(decoder.decode(encode("stm", {{'b', 0}})).opcode != 0);
}

}  // namespace
}  // namespace hecaton::test
