#include <fmt/format.h>

#include <set>

#include "emulator/machines/mamba/functional_machine.hpp"
#include "emulator/machines/mamba/timed/machine.hpp"
#include "tests/emulator/machines/mamba/plain_mesh_scheduler.hpp"
#include "tests/support/check.hpp"
#include "tests/support/equivalence.hpp"

namespace hecaton::test {
namespace {

template <class Engine>
Facts facts_of(const loader::Program& program, const Setup& setup, Coverage& coverage) {
  Bench bench(program, setup);
  Engine engine(mamba::Config(describe(setup.assignments, program.machine.value_or(""))),
                bench.launch());
  const AddressSpace& space = engine.system().memory().space();
  Facts facts = bench.run(engine, space);
  // Emptying a word writes to it, so all presence bits that are not set lie in touched pages.
  for_touched_pages(space, [&](Address page, std::span<const u8> bytes) {
    const mamba::Home& home = engine.system().core(mamba::home_of(page)).home();
    for (Address frame = page; frame < page + bytes.size(); frame += mamba::frame_bytes) {
      if (const u32 empty = home.empty_slots(frame); empty != 0) {
        facts.emplace_back(fmt::format("presence at {:#x}", frame), std::to_string(empty));
      }
    }
  });
  coverage.shortcuts += engine.shortcuts();
  return facts;
}

void require_meshes_equal(const loader::Program& program, const Setup& setup, Coverage& coverage) {
  const Facts expected = facts_of<PlainMeshScheduler>(program, setup, coverage);
  for (const Setup& each : interpreted_and_translated(setup)) {
    INFO("translated: ", each.settings.translation.enabled);
    require_same(expected, facts_of<mamba::TimedMachine>(program, each, coverage), coverage);
  }
}

std::vector<std::string> random_mesh(Random& random, bool presence) {
  std::vector<std::string> keys = {
      fmt::format("mesh={}x{}", 1 + random.below(4), 1 + random.below(3)),
      fmt::format("core.quantum={}", presence ? 1 + random.below(300) : 300 + random.below(5000))};
  struct Range {
    const char* key;
    u64 least;
    u64 count;
  };
  for (const auto& [key, least, count] : {Range{"core.contexts", 1, 16},
                                          {"core.contexts", 1, 3},
                                          {"core.pipeline", 2, 8},
                                          {"latency.multiply", 1, 3},
                                          {"cache.hit", 1, 6},
                                          {"dram.latency", 1, 30},
                                          {"dram.bits_per_cycle", 16, 100},
                                          {"network.core_latency", 1, 6},
                                          {"network.hop_latency", 1, 9},
                                          {"network.buffer_flits", 3, 4},
                                          {"network.queue", 1, 2},
                                          {presence ? "core.ready_queue" : "cache.fill", 0, 2}}) {
    if (random.below(3) == 0) {
      keys.push_back(fmt::format("{}={}", key, least + random.below(count)));
    }
  }
  if (random.below(3) == 0) {
    keys.insert(keys.end(), {"cache.instruction_size=512", "cache.data_size=1024"});
  }
  return keys;
}

std::set<std::string> outcomes_of_races(const std::string& machine) {
  const loader::Program program = built_guest("chaos." + machine);
  Coverage coverage;
  for (u64 seed = 1; seed <= 150; ++seed) {
    Random random(seed);
    const Setup setup{random_mesh(random, machine == "mamba"),
                      {.seed = seed % 2 * seed, .max_cycles = 20'000 + random.below(1'000'000)},
                      {std::to_string(seed), std::to_string(1 + random.below(40))}};
    INFO("seed ", seed);
    require_meshes_equal(program, setup, coverage);
  }
  CHECK(coverage.shortcuts.parkings > 100);
  return coverage.outcomes;
}

TEST_CASE("Mamba's fast engine equals the plain scheduler on random races and meshes" *
          doctest::test_suite("slow")) {
  CHECK(outcomes_of_races("mamba") == std::set<std::string>{"deadlock", "exit", "fault", "limit"});
}

TEST_CASE("the comparison system's fast engine equals the plain scheduler likewise" *
          doctest::test_suite("slow")) {
  CHECK(outcomes_of_races("mips64") == std::set<std::string>{"exit", "limit"});
}

TEST_CASE("a node that speculates equals the plain scheduler, however it is disturbed" *
          doctest::test_suite("slow")) {
  Coverage coverage;
  for (u64 seed = 1; seed <= 100; ++seed) {
    Random random(seed);
    const bool presence = seed % 2 == 0;
    Setup setup{random_mesh(random, presence),
                {.seed = seed % 3, .max_cycles = 200'000 + random.below(600'000)},
                {std::to_string(seed), std::to_string(1 + random.below(24))}};
    setup.assignments.insert(setup.assignments.end(), {"cache.hit=1", "latency.multiply=1"});
    INFO("seed ", seed);
    require_meshes_equal(built_guest(presence ? "intruders.mamba" : "intruders.mips64"), setup,
                         coverage);
  }
  CHECK(coverage.shortcuts.speculations > 1000);
  CHECK((coverage.shortcuts.translations > 1000) == host_translates);
  CHECK(coverage.shortcuts.rewinds > 100);
}

TEST_CASE("a node that speculates through cache misses equals the plain scheduler likewise" *
          doctest::test_suite("slow")) {
  Coverage coverage;
  for (u64 seed = 1; seed <= 60; ++seed) {
    Random random(seed);
    const bool presence = seed % 2 == 0;
    Setup setup{random_mesh(random, presence),
                {.seed = seed % 3, .max_cycles = 100'000 + random.below(500'000)},
                {std::to_string(seed), std::to_string(1 + random.below(24))}};
    setup.assignments.insert(setup.assignments.end(), {"cache.hit=1", "latency.multiply=1"});
    INFO("seed ", seed);
    require_meshes_equal(built_guest(presence ? "misses.mamba" : "misses.mips64"), setup, coverage);
  }
  CHECK(coverage.shortcuts.speculations > 1000);
  CHECK((coverage.shortcuts.translations > 1000) == host_translates);
  CHECK(coverage.shortcuts.rewinds > 100);
}

TEST_CASE("a functional mesh gives the same, interpreted and translated") {
  Coverage coverage;
  for (u64 seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    const bool presence = seed % 2 == 0;
    const loader::Program program = built_guest(presence ? "chaos.mamba" : "chaos.mips64");
    const auto [interpreted, translated] = interpreted_and_translated(
        {random_mesh(random, presence),
         {.functional = true, .seed = seed % 3, .max_cycles = random.below(500'000)},
         {std::to_string(seed), std::to_string(1 + random.below(40))}});
    INFO("seed ", seed);
    require_same(facts_of<mamba::FunctionalMachine>(program, interpreted, coverage),
                 facts_of<mamba::FunctionalMachine>(program, translated, coverage), coverage);
  }
  CHECK((coverage.shortcuts.translations > 1000) == host_translates);
}

TEST_CASE("the meshes' fast engine equals the plain scheduler on programs that use the runtime" *
          doctest::test_suite("slow")) {
  for (const std::string machine : {".mamba", ".mips64"}) {
    Coverage exits;
    require_meshes_equal(built_guest("posix" + machine), {.arguments = {"signals"}}, exits);
    require_meshes_equal(built_guest("locks" + machine),
                         {.settings = {.seed = 3}, .arguments = {"exclusion", "mcs_sw", "100"}},
                         exits);
    CHECK(exits.outcomes == std::set<std::string>{"exit"});
    Coverage hangs;
    require_meshes_equal(built_guest("posix" + machine), {.arguments = {"wait_for_ever"}}, hangs);
    CHECK(hangs.outcomes == std::set<std::string>{"deadlock"});
  }
}

}  // namespace
}  // namespace hecaton::test
