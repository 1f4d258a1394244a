#include <fmt/ranges.h>

#include <set>

#include "emulator/c64/timed_machine.hpp"
#include "tests/emulator/c64/plain_scheduler.hpp"
#include "tests/emulator/c64/random_program.hpp"
#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

using Facts = std::vector<std::pair<std::string, std::string>>;

void add_counters(Facts& facts, const Counter& counter, const std::string& path) {
  facts.emplace_back(path, std::to_string(counter.value));
  for (std::size_t index = 0; index < counter.children.size(); ++index) {
    const Counter& child = counter.children[index];
    add_counters(
        facts, child,
        fmt::format("{}.{}", path, child.name.empty() ? std::to_string(index) : child.name));
  }
}

std::string text_of(const Totals& totals) {
  return fmt::format("{} {} {}", totals.cycles, totals.instructions, totals.contention);
}

/// Everything that can be seen of a run.
template <class Engine>
Facts facts_of(const loader::Program& program, const Setup& setup) {
  RecordingConsole console;
  host::Environment environment{.arguments = {"guest"}};
  std::ranges::copy(setup.arguments, std::back_inserter(environment.arguments));
  host::Process process(environment, console);
  const c64::Config config(describe(setup.assignments));
  Engine engine(config, program, process, setup.settings);
  const Outcome outcome = engine.run();

  Facts facts = {{"outcome", std::string(name_of(outcome.kind))},
                 {"status", std::to_string(outcome.status)},
                 {"totals", text_of(engine.totals())},
                 {"output", console.output}};
  for (const Region& region : process.regions().all(engine.totals())) {
    facts.emplace_back("region", text_of(region.totals));
  }
  add_counters(facts, engine.counters(), "");
  for (u32 id = 0; id < config.units(); ++id) {
    const isa::Registers& registers = engine.chip().unit(id).registers;
    const auto values = std::span(registers.values).first(isa::reg::sink);
    const auto top =
        std::span(engine.chip().readable(c64::AddressMap::stack_top(id) - 512, 512), 512);
    facts.emplace_back(fmt::format("unit {}", id),
                       fmt::format("{:x} {:x} {:x} {::x}", registers.pc.current, registers.pc.next,
                                   registers.fcsr, values));
    facts.emplace_back(fmt::format("scratchpad {}", id), std::string(top.begin(), top.end()));
  }
  return facts;
}

/// Returns the kind of outcome.
std::string require_equal(const loader::Program& program, const Setup& setup) {
  const Facts plain = facts_of<PlainScheduler>(program, setup);
  const Facts fast = facts_of<c64::TimedMachine>(program, setup);
  const auto differing = std::ranges::mismatch(plain, fast);
  if (differing.in1 != plain.end()) {
    FAIL(differing.in1->first, ": plain ", differing.in1->second, ", fast ", differing.in2->second);
  }
  return plain.front().second;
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
