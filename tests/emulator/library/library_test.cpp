#include <fmt/format.h>

#include "emulator/library/include/hecaton.hpp"
#include "emulator/memory/bytes.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

/// A program that loads 7, stores 42, and exits.
struct Embedded : Workspace {
  explicit Embedded(const std::string& machine) {
    write("p.s", R"(.set noreorder; .globl _start, word; _start:
        dla $8, word; ld $9, 0($8); li $10, 42; sd $10, 0($8); mtlo $10
        li $2, 5205; li $4, 0; syscall
        .data; .balign 8; word: .quad 7; .size word, 8)");
    REQUIRE(shell("hecaton cc -nostdlib p.s -o p --machine " + machine).status == 0);
  }

  [[nodiscard]] std::string program() const { return path() / "p"; }
};

u64 word_in(const Emulator& emulator) {
  return load_as<u64>(emulator.read(emulator.address_of("word"), sizeof(u64)).data());
}

TEST_CASE("the library shows registers and memory as each step leaves them") {
  for (const std::string machine : {"c64", "mamba", "mips64"}) {
    Emulator emulator(Embedded(machine).program());
    std::string_view last;
    emulator.add_observer([&](const Emulator::Instruction& each) { last = each.mnemonic; });
    const auto step_past = [&](std::string_view mnemonic) {
      while (last != mnemonic) {
        REQUIRE(emulator.step());
      }
    };
    INFO(machine);
    emulator.step(0);
    CHECK(emulator.threads() == std::vector<u32>{0});
    CHECK(emulator.registers(0).pc == emulator.address_of("_start"));
    step_past("ld");
    CHECK(emulator.registers(0).general[9] == 7);
    CHECK(word_in(emulator) == 7);
    step_past("sd");
    CHECK(word_in(emulator) == 42);
    step_past("mtlo");
    CHECK(emulator.registers(0).lo == 42);
  }
}

TEST_CASE("the library shows memory after a run at full speed") {
  Emulator emulator(Embedded("c64").program());
  CHECK(emulator.run() == 0);
  CHECK(word_in(emulator) == 42);
}

TEST_CASE("the library refuses to show a thread, an address or a symbol that is not there") {
  const Emulator emulator(Embedded("c64").program());
  CHECK_THROWS_WITH(std::ignore = emulator.registers(3), doctest::Contains("has no thread 3"));
  CHECK_THROWS_WITH(std::ignore = emulator.read(0, 8), doctest::Contains("not all memory"));
  CHECK_THROWS_WITH(std::ignore = emulator.read(emulator.address_of("word"), ~std::size_t{0}),
                    doctest::Contains("not all memory"));
  CHECK_THROWS_WITH(std::ignore = emulator.address_of("ward"),
                    doctest::Contains("no symbol 'ward'"));
}

}  // namespace
}  // namespace hecaton::test
