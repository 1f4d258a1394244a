#include <fmt/format.h>

#include <set>

#include "emulator/drivers/chip_machine.hpp"
#include "emulator/machines/c64/machine.hpp"
#include "tests/emulator/machines/c64/random_program.hpp"
#include "tests/support/check.hpp"
#include "tests/support/equivalence.hpp"

namespace hecaton::test {
namespace {

void require_equal(const loader::Program& program, const Setup& setup, Coverage& coverage) {
  require_equal_engines(c64::design(c64::Config(describe(setup.assignments))), program, setup,
                        coverage);
}

TEST_CASE("the fast engine equals the plain scheduler on random programs and chips" *
          doctest::test_suite("slow")) {
  Coverage coverage;
  for (u64 seed = 1; seed <= 150; ++seed) {
    Random random(seed);
    const u32 units = seed % 30 == 0 ? 160 : static_cast<u32>(1 + random.below(12));
    const loader::Program program = link_assembly(random_program(random, units));
    for (u64 variant = 0; variant < 4; ++variant) {
      const Setup setup{
          .assignments = random_chip(random, units),
          .settings = {.seed = variant / 2 * seed, .max_cycles = 500 + random.below(90'000)}};
      INFO("program ", seed, ", variant ", variant);
      require_equal(program, setup, coverage);
    }
  }
  CHECK(coverage.outcomes == std::set<std::string>{"deadlock", "exit", "fault", "limit"});
  CHECK(coverage.shortcuts.speculations > 1000);
  CHECK((coverage.shortcuts.translations > 1000) == host_translates);
  CHECK(coverage.shortcuts.rewinds > 100);
}

TEST_CASE("a functional chip gives the same, interpreted and translated") {
  Coverage coverage;
  for (u64 seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    const auto units = static_cast<u32>(1 + random.below(12));
    const loader::Program program = link_assembly(random_program(random, units));
    const Design design = c64::design(c64::Config(describe(random_chip(random, units))));
    const auto facts_with = [&](const Setup& setup) {
      Bench bench(program, setup);
      ChipMachine machine(design, bench.launch());
      Facts facts = bench.run(machine, machine.platform().storage().space());
      coverage.shortcuts += machine.shortcuts();
      return facts;
    };
    const auto [interpreted, translated] = interpreted_and_translated(
        {.settings = {.functional = true, .seed = seed % 3, .max_cycles = random.below(90'000)}});
    INFO("seed ", seed);
    require_same(facts_with(interpreted), facts_with(translated), coverage);
  }
  CHECK((coverage.shortcuts.translations > 1000) == host_translates);
}

TEST_CASE("a spin is credited with its turns, in whatever phase it is found") {
  for (const char* padding : {"", "nop", "nop; nop", "nop; nop; nop"}) {
    const loader::Program program =
        link_assembly(fmt::format("{}\n1: ld $8, -8($sp); beqz $8, 1b; nop", padding));
    const auto retired_by = [&](Cycle limit) {
      return run(program, {.settings = {.max_cycles = limit}}).totals.instructions;
    };
    // Three instructions, and a cycle's wait for the load.
    constexpr u64 turns = 100'000'000'000;
    CHECK(retired_by(1000 + (4 * turns)) == retired_by(1000) + (3 * turns));
  }
}

TEST_CASE("a parked spinner equals the plain scheduler, however it is disturbed" *
          doctest::test_suite("slow")) {
  Coverage coverage;
  for (u64 seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    const Setup setup{{"processors=4", fmt::format("scratchpad.latency={}", 1 + random.below(5))},
                      {.seed = seed % 3, .max_cycles = 20'000 + random.below(120'000)},
                      {std::to_string(seed), std::to_string(2 + random.below(7))}};
    INFO("seed ", seed);
    require_equal(built_guest("intruders"), setup, coverage);
  }
  CHECK(coverage.shortcuts.parkings > 100);
  CHECK(coverage.shortcuts.rewinds > 100);
}

TEST_CASE("the fast engine equals the plain scheduler on programs that use the runtime" *
          doctest::test_suite("slow")) {
  Coverage coverage;
  for (const auto& [guest, name] : {std::pair{"threads", "parallel_ids"},
                                    {"synchronization", "subset_barriers"},
                                    {"library", "printing_threads"},
                                    {"traps", "interrupt"}}) {
    require_equal(built_guest(guest), {.settings = {.seed = 5}, .arguments = {name}}, coverage);
  }
  CHECK(coverage.outcomes == std::set<std::string>{"exit"});
}

}  // namespace
}  // namespace hecaton::test
