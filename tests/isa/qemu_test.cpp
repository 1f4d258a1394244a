#include <fmt/format.h>

#include <cstring>

#include "isa/syntax.hpp"
#include "tests/isa/random_sequences.hpp"
#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

Finished under_qemu(const std::string& image) {
  const Workspace workspace;
  workspace.write("program", image);
  // QEMU's default processor, the 5KEf, ignores writes to the FCSR.
  return workspace.shell(
      "chmod +x program && qemu-mips64el -cpu MIPS64R2-generic program; exit $?");
}

Ran under_hecaton(const std::string& image, bool functional, bool translated = true) {
  return run(loader::load_program(std::make_shared<loader::ElfFile>("program", image)),
             {.settings = {.functional = functional,
                           .translation = {.enabled = translated, .threshold = 1}}});
}

State state_in(const std::string& output, std::size_t index) {
  State state{};
  std::memcpy(state.data(), &output.at(index * sizeof state), sizeof state);
  return state;
}

std::string describe_difference(const Sequence& sequence, const State& ours, const State& theirs) {
  const isa::Decoder decoder(isa::Features::fpu);
  std::string text = fmt::format("with fcsr {:x}\n", sequence.start[66]);
  for (const u32 word : sequence.words) {
    const isa::Instruction i = decoder.decode(word);
    text += fmt::format("  {}  (a {:x}, b {:x}, c {:x})\n", isa::to_assembly(i, word),
                        sequence.start.at(i.a), sequence.start.at(i.b), sequence.start.at(i.c));
  }
  for (std::size_t slot = 0; slot < ours.size(); ++slot) {
    if (ours[slot] != theirs[slot]) {
      text += fmt::format("slot {}: ours {:x}, QEMU's {:x}\n", slot, ours[slot], theirs[slot]);
    }
  }
  return text;
}

SequenceGenerator generate(u64 seed, int sequences) {
  SequenceGenerator generator(seed);
  for (int count = 0; count < sequences; ++count) {
    generator.add_sequence();
  }
  return generator;
}

TEST_CASE("random instruction sequences leave the registers and memory that QEMU leaves" *
          doctest::test_suite("slow")) {
  const SequenceGenerator generator = generate(1, 60'000);
  CHECK(generator.rows_drawn() == SequenceGenerator::comparable_rows().size());
  const std::vector<Sequence>& sequences = generator.completing();
  const std::string image = program_of(sequences);
  const Finished theirs = under_qemu(image);
  INFO(theirs.err);
  REQUIRE(theirs.out.size() == sequences.size() * sizeof(State));
  for (const auto& [functional, translated] :
       {std::pair{false, false}, {false, true}, {true, false}, {true, true}}) {
    const Ran ours = under_hecaton(image, functional, translated);
    REQUIRE(ours.output.size() == theirs.out.size());
    int differences = 0;
    for (std::size_t index = 0; index < sequences.size() && differences < 8; ++index) {
      const State mine = state_in(ours.output, index);
      if (const State expected = state_in(theirs.out, index); mine != expected) {
        FAIL_CHECK(describe_difference(sequences[index], mine, expected));
        ++differences;
      }
    }
    REQUIRE(differences == 0);
  }
}

TEST_CASE("an instruction that raises ends the program with the signal that QEMU gives" *
          doctest::test_suite("slow")) {
  const SequenceGenerator generator = generate(2, 60'000);
  CHECK(generator.raising().size() > 100);
  for (const auto& entry : generator.raising()) {
    const std::string image = program_of({entry.second});
    INFO(describe_difference(entry.second, {}, {}));
    CHECK(under_hecaton(image, false).outcome.status == under_qemu(image).status);
  }
}

}  // namespace
}  // namespace hecaton::test
