// The shared processor's keys, on the example machine.
#include <fmt/format.h>

#include "emulator/drivers/chip_machine.hpp"
#include "tests/example/flat.hpp"
#include "tests/support/check.hpp"
#include "tests/support/equivalence.hpp"

namespace hecaton::test {
namespace {

constexpr Cycle latency = 13;

Design flat_with(const std::vector<std::string>& assignments) {
  const MachineType type = flat::machine_type();
  Description description(type.name, type.keys);
  description.assign(fmt::format("memory.latency={}", latency));
  for (const std::string& assignment : assignments) {
    description.assign(assignment);
  }
  return flat::design(description);
}

/// From the issue of the first instruction to that of the one after the last.
Cycle cycles_of(const std::string& code, const std::vector<std::string>& assignments) {
  const loader::Program program =
      link_assembly(fmt::format("mfspr $16, 0; {}; mfspr $17, 0; sleep", code));
  const Design design = flat_with(assignments);
  const Bench bench(program, {});
  ChipMachine machine(design, bench.launch());
  REQUIRE(machine.run() == Outcome::deadlocked());
  const isa::Registers registers = machine.threads().front().registers;
  return registers[17] - registers[16] - design.processors.cycles_per_instruction;
}

TEST_CASE("overlapped loads wait only at their first use") {
  CHECK(cycles_of("ld $8, -8($sp); ld $9, -16($sp)", {}) == 2);
  CHECK(cycles_of("ld $8, -8($sp); ld $9, -16($sp); move $10, $9", {}) == 1 + latency + 1);
}

TEST_CASE("with no overlap, every access holds the processor for its latency") {
  CHECK(cycles_of("ld $8, -8($sp); sd $0, -16($sp); nop", {"overlap=0"}) == (2 * latency) + 1);
}

TEST_CASE("a posted store holds up only the next access") {
  CHECK(cycles_of("sd $0, -8($sp); nop; nop", {"overlap=1"}) == 3);
  CHECK(cycles_of("sd $0, -8($sp); nop; sd $0, -16($sp)", {"overlap=1"}) == latency + 1);
  CHECK(cycles_of("sd $0, -8($sp); ld $8, -16($sp)", {"overlap=1"}) == 2 * latency);
}

TEST_CASE("each instruction takes the cycles that the key gives") {
  CHECK(cycles_of("nop; nop; add.d $f0, $f1, $f1; nop", {"cycles_per_instruction=5"}) == 4 * 5);
}

TEST_CASE("with an instruction cache, a new line costs a read of memory") {
  const std::string two_lines = ".rept 16; nop; .endr";
  CHECK(cycles_of(two_lines, {}) == 16);
  CHECK(cycles_of(two_lines, {"icache.size=1KiB"}) == 16 + latency + (64 / 8) - 1);
}

TEST_CASE("the fast engine equals the plain scheduler for any of the processor's keys" *
          doctest::test_suite("slow")) {
  const loader::Program program =
      loader::load_program(HECATON_BUILD_DIR "/tests/example/posix.flat");
  Coverage coverage;
  for (u64 seed = 1; seed <= 60; ++seed) {
    Random random(seed);
    const Design design = flat_with({fmt::format("overlap={}", random.below(3)),
                                     fmt::format("icache.size={}", 512 * random.below(3)),
                                     fmt::format("cycles_per_instruction={}", 1 + random.below(4)),
                                     fmt::format("memory.latency={}", 1 + random.below(8)),
                                     fmt::format("wake_latency={}", 2 + random.below(20))});
    constexpr std::array cases = {"signals", "semaphores", "readers_share"};
    INFO("seed ", seed);
    require_equal_engines(design, program,
                          {.settings = {.seed = seed % 3, .max_cycles = random.below(300'000)},
                           .arguments = {cases.at(random.below(cases.size()))}},
                          coverage);
  }
  CHECK(coverage.outcomes.contains("limit"));
  CHECK(coverage.shortcuts.speculations > 100);
}

}  // namespace
}  // namespace hecaton::test
