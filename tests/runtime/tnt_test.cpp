#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

u64 requests(const Ran& ran, const char* banks) {
  u64 sum = 0;
  for (const Counter& bank : ran.counters.at(banks).children) {
    sum += bank.at("requests").value;
  }
  return sum;
}

TEST_CASE("a joined thread hands over its result, whoever gets there first") {
  passes("threads", {"join_result"}, 3);
}

TEST_CASE("creating a thread fails with EAGAIN while every unit has one") {
  passes("threads", {"no_unit_left"});
  passes("threads", {"no_unit_left"}, 1, {"processors=3"});
}

TEST_CASE("a detached thread gives its unit back") {
  passes("threads", {"detached"});
}

TEST_CASE("tnt_parallel runs id i on unit i") {
  passes("threads", {"parallel_ids"}, 3);
}

TEST_CASE("a mutex in a scratchpad works for a waiter whose stack has left it") {
  passes("synchronization", {"deep_waiter"}, 10);
}

TEST_CASE("unlocking a mutex that is not locked aborts with a message") {
  CHECK_CONTAINS(run(built_guest("synchronization"), {.arguments = {"stray_unlock"}}).output,
                 "not locked");
}

TEST_CASE("teams nest") {
  passes("threads", {"nested_teams"}, 5);
}

TEST_CASE("the program outlives a main thread that calls tnt_exit") {
  passes("threads", {"last_thread_ends"});
}

TEST_CASE("stale wake-ups start no thread and end no wait") {
  passes("threads", {"stale_wake_ups"}, 5);
}

TEST_CASE("every new thread gets fresh, aligned thread-local data") {
  passes("threads", {"thread_local_data"});
}

TEST_CASE("a stack grows far beyond its scratchpad") {
  passes("threads", {"deep_stacks"}, 0);
}

TEST_CASE("the runtime works on a chip with no scratchpads") {
  passes("synchronization", {"mutual_exclusion"}, 0, {"scratchpad.size=0"});
}

TEST_CASE("a team too large for the chip aborts with a message") {
  const Ran ran = run(built_guest("threads"), {{"processors=4"}, {}, {"parallel_ids"}});
  CHECK(ran.outcome.status == 134);
  CHECK_CONTAINS(ran.output, "tnt_parallel: the machine has no room");
}

TEST_CASE("a mutex excludes, in whichever memory it lies") {
  passes("synchronization", {"mutual_exclusion"}, 4);
}

TEST_CASE("a mutex serves its waiters in order, and they sleep") {
  passes("synchronization", {"mutex_order"});
  const Ran ran = run(built_guest("synchronization"), {.arguments = {"mutex_order"}});
  CHECK(ran.counter("threads.5.cycles.asleep") > 3'900'000);
  CHECK(ran.counter("threads.5.instructions") < 1000);
}

TEST_CASE("more barriers than lines work at once, each over its own subset") {
  passes("synchronization", {"subset_barriers"}, 3);
}

TEST_CASE("a barrier lets any n threads through together") {
  passes("synchronization", {"changing_parties"}, 3);
  passes("synchronization", {"changing_parties"}, 3, {"signal_bus.lines=0"});
}

TEST_CASE("waiting at a barrier with a line makes no memory traffic") {
  const loader::Program program = built_guest("synchronization");
  const Ran few = run(program, {.arguments = {"many_meetings", "1000"}});
  const Ran many = run(program, {.arguments = {"many_meetings", "3000"}});
  REQUIRE(many.output == "passed\n");
  CHECK(many.totals.instructions - few.totals.instructions > 2000 * 160);
  CHECK(requests(many, "sram_banks") + requests(many, "dram_banks") <
        requests(few, "sram_banks") + requests(few, "dram_banks") + 160);
}

TEST_CASE("an awake that comes first is remembered, and does not cut a sleep short") {
  passes("synchronization", {"early_awake"});
}

TEST_CASE("attributes place data, and the limit registers give each memory's size") {
  passes("placement", {"attributes"});
}

TEST_CASE("each memory's allocator serves many threads, merges, and runs out cleanly") {
  passes("placement", {"allocators"});
  passes("placement", {"heap_runs_out"});
}

TEST_CASE("memcpy and memset are right at every alignment") {
  passes("placement", {"copying"}, 0);
}

TEST_CASE("memcpy and memset take one DRAM request for each line") {
  const auto with = [](const char* bytes) {
    return requests(run(built_guest("placement"), {.arguments = {"copy_megabyte", bytes}}),
                    "dram_banks");
  };
  CHECK(with("0x100000") - with("0x080000") == 3 * (0x80000 / 64));
}

TEST_CASE("a handler can emulate an instruction in a delay slot, and spoils no register") {
  passes("traps", {"emulate"});
}

TEST_CASE("only supervisor state writes a protected range, in each memory") {
  passes("traps", {"protection"});
}

TEST_CASE("an interrupt enters the handler of a running or a sleeping unit") {
  passes("traps", {"interrupt"}, 3);
}

TEST_CASE("SPMD starts main on every unit, and exits with the first failure") {
  const Ran ran = run(compile_c(R"(#include <tnt.h>
      TNT_SPMD(0);
      int main(int argc, char** argv) {
        return tnt_id() == tnt_spmd_threads() - 1 ? 159 + argc : 0;
      })"));
  CHECK(ran.outcome == Outcome::exited(160));
  CHECK(ran.counter("threads.159.instructions") > 0);
}

TEST_CASE("a region counts the whole chip while any thread is inside") {
  const Ran ran = run(compile_c(R"(#include <tnt.h>
      static void nap(int id, void* unused) {
        tnt_region_begin("naps");
        tnt_sleep(1000000 * (id + 1));
        tnt_region_end("naps");
      }
      int main(void) {
        tnt_parallel(3, nap, 0);
        tnt_sleep(5000000);
        nap(0, 0);
        tnt_region_end("naps");
        tnt_region_begin("open");
      })"));
  REQUIRE(ran.regions.size() == 2);
  CHECK(ran.regions[0].entries == 4);
  CHECK(ran.regions[0].totals.cycles / 10'000 == 400);
  CHECK(ran.regions[1].totals.instructions > 0);
  CHECK(ran.output == "warning: region 'naps' was ended while it was not open\n");
}

}  // namespace
}  // namespace hecaton::test
