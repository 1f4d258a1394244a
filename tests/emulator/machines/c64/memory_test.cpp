#include "tests/emulator/machines/c64/timing_rig.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

void never_shows_forbidden_outcome(const char* litmus) {
  const loader::Program program = built_guest("litmus");
  for (const char* memory : {"sram", "dram"}) {
    for (const char* others : {"0", "24"}) {
      for (u64 seed = 1; seed <= 20; ++seed) {
        INFO(std::string(memory), " with ", std::string(others), " others, seed ", seed);
        CHECK(run(program, {.settings = {.seed = seed}, .arguments = {litmus, memory, others}})
                  .output == "passed\n");
      }
    }
  }
}

TEST_CASE("SRAM and DRAM never buffer a store past a load" * doctest::test_suite("slow")) {
  never_shows_forbidden_outcome("store_buffering");
}

TEST_CASE("SRAM and DRAM never show a flag before its message" * doctest::test_suite("slow")) {
  never_shows_forbidden_outcome("message_passing");
}

TEST_CASE("SRAM and DRAM show independent writes in one order to all readers" *
          doctest::test_suite("slow")) {
  never_shows_forbidden_outcome("independent_reads");
}

TEST_CASE("a unit's own scratchpad is outside that order, until it syncs") {
  const auto sees_other = [](const std::string& fence) {
    const std::string body = "sd $26, 0($20);" + fence + "; ld $8, 0($18); xor $8, $8, $26";
    const Rig rig({{0, {body, "dli $20, 2 << 32; daddu $20, $18, $20"}},
                   {2, {body, "dli $20, 2 << 32; dsubu $20, $18, $20"}}});
    return rig.value(0, 8) == 0 || rig.value(2, 8) == 0;
  };
  CHECK_FALSE(sees_other("nop"));
  CHECK(sees_other("sync"));
}

TEST_CASE("each in-memory atomic does its operation, in every memory") {
  passes("memory", {"atomics"});
}

TEST_CASE("ldm and stm move words across a line's end, in every memory") {
  passes("memory", {"blocks"});
}

TEST_CASE("any write breaks a reservation, and another unit's ll does not") {
  passes("memory", {"writes_break_reservations"});
}

TEST_CASE("reservations nest four deep, and the oldest gives way") {
  passes("memory", {"reservations_nest"});
}

TEST_CASE("160 threads make progress with C11 atomics on one word") {
  passes("memory", {"contenders"}, 2);
}

TEST_CASE("code that was written runs as written, wherever it lies") {
  passes("memory", {"rewritten_code"});
}

TEST_CASE("a unit's cycles by use add up to the run's") {
  const Ran ran = run(built_guest("memory"),
                      {.settings = {.max_cycles = 100'003}, .arguments = {"contenders"}});
  REQUIRE(ran.totals.cycles == 100'003);
  for (const Counter& thread : ran.counters.at("threads").children) {
    u64 sum = 0;
    for (const Counter& use : thread.at("cycles").children) {
      CHECK(use.value <= ran.totals.cycles);
      sum += use.value;
    }
    CHECK(sum == ran.totals.cycles);
  }
}

}  // namespace
}  // namespace hecaton::test
