#include <fmt/format.h>

#include <set>

#include "emulator/drivers/timed_driver.hpp"
#include "tests/emulator/machines/c64/plain_scheduler.hpp"
#include "tests/emulator/machines/c64/random_program.hpp"
#include "tests/support/check.hpp"
#include "tests/support/equivalence.hpp"

namespace hecaton::test {
namespace {

/// Returns the kind of outcome.
std::string require_equal(const loader::Program& program, const Setup& setup) {
  const auto scratchpads = [](const auto& engine, Facts& facts) {
    for (u32 id = 0; id < engine.chip().config().units(); ++id) {
      const u8* top = engine.chip().readable(c64::AddressMap::stack_top(id) - 512, 512);
      facts.emplace_back(fmt::format("scratchpad {}", id), std::string(top, top + 512));
    }
  };
  return require_same(facts_of<PlainScheduler, c64::Config>(program, setup, scratchpads),
                      facts_of<c64::TimedMachine, c64::Config>(program, setup, scratchpads));
}

TEST_CASE("the fast engine equals the plain scheduler on random programs and chips") {
  std::set<std::string> outcomes;
  for (u64 seed = 1; seed <= 150; ++seed) {
    Random random(seed);
    const u32 units = seed % 30 == 0 ? 160 : static_cast<u32>(1 + random.below(12));
    const loader::Program program = link_assembly(random_program(random, units));
    for (u64 variant = 0; variant < 4; ++variant) {
      const Setup setup{
          .assignments = random_chip(random, units),
          .settings = {.seed = variant / 2 * seed, .max_cycles = 500 + random.below(90'000)}};
      INFO("program ", seed, ", variant ", variant);
      outcomes.insert(require_equal(program, setup));
    }
  }
  CHECK(outcomes == std::set<std::string>{"deadlock", "exit", "fault", "limit"});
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

TEST_CASE("a parked spinner equals the plain scheduler, however it is disturbed") {
  for (u64 seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    const Setup setup{{"processors=4", fmt::format("scratchpad.latency={}", 1 + random.below(5))},
                      {.seed = seed % 3, .max_cycles = 20'000 + random.below(120'000)},
                      {std::to_string(seed), std::to_string(2 + random.below(7))}};
    INFO("seed ", seed);
    require_equal(built_guest("intruders"), setup);
  }
}

TEST_CASE("the fast engine equals the plain scheduler on programs that use the runtime") {
  for (const auto& [guest, name] : {std::pair{"threads", "parallel_ids"},
                                    {"synchronization", "subset_barriers"},
                                    {"library", "printing_threads"},
                                    {"traps", "interrupt"}}) {
    CHECK(require_equal(built_guest(guest), {.settings = {.seed = 5}, .arguments = {name}}) ==
          "exit");
  }
}

}  // namespace
}  // namespace hecaton::test
