#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

using Words = std::vector<std::string>;

void passes_on_both(const std::string& guest, const Words& arguments, u64 seeds = 1,
                    const Words& keys = {}) {
  passes(guest + ".mamba", arguments, seeds, keys);
  passes(guest + ".mips64", arguments, seeds, keys);
}

/// Two contexts to a node, so that threads are swapped or pre-empted all the time.
void passes_when_crowded(const std::string& guest, const Words& arguments) {
  passes(guest + ".mamba", arguments, 2, {"mesh=2x1", "core.contexts=2", "core.quantum=37"});
  passes(guest + ".mips64", arguments, 2, {"mesh=2x1", "core.contexts=2", "core.quantum=1500"});
}

TEST_CASE("threads and memory go round robin or to the node that is named") {
  passes_on_both("mesh_threads", {"placement"});
}

TEST_CASE("a small stack overflows as a named fault, and can be made larger") {
  passes_on_both("mesh_threads", {"stack", "0", "28"});
  passes_on_both("mesh_threads", {"stack", "200000", "150"});
  for (const char* guest : {"mesh_threads.mamba", "mesh_threads.mips64"}) {
    for (const bool functional : {false, true}) {
      const Ran ran = run(built_guest(guest), {{}, {functional}, {"stack", "0", "33"}});
      CHECK(ran.outcome.status == 139);
      CHECK_CONTAINS(ran.explanation, "fault in thread 1: stack overflow");
      CHECK_CONTAINS(ran.explanation, "in recurse at");
    }
  }
}

TEST_CASE("the stack of a thread that has ended is used again") {
  passes_on_both("mesh_threads", {"stacks_come_back"});
}

TEST_CASE("6,400 threads on 8 nodes take a lock correctly") {
  passes_on_both("mesh_threads", {"crowd", "6400"}, 0);
}

TEST_CASE("POSIX threads work on both meshes") {
  for (const char* name :
       {"exit_and_cleanup", "detached", "mutex_types", "exclusion", "signals", "broadcasts",
        "time_outs", "readers_share", "semaphores", "once_and_keys"}) {
    INFO(name);
    passes_on_both("posix", {name});
    passes_when_crowded("posix", {name});
  }
}

TEST_CASE("the C library works on both meshes, with software floating point") {
  for (const char* name : {"printing_threads", "own_errno", "files", "arithmetic",
                           "floating_environment", "long_jump", "large_atomics"}) {
    INFO(name);
    passes_on_both("library", {name}, 0);
  }
}

TEST_CASE("waiters on both meshes block, so waiting for ever is a deadlock") {
  for (const char* guest : {"posix.mamba", "posix.mips64"}) {
    for (const bool functional : {false, true}) {
      const Ran ran = run(built_guest(guest), {{"mesh=1x1"}, {functional}, {"wait_for_ever"}});
      CHECK(ran.outcome == Outcome::deadlocked());
      CHECK(ran.threads.size() == 13);
    }
  }
}

TEST_CASE("one POSIX source prints the same on all three machines") {
  for (const char* guest : {"radix.c64", "radix.mamba", "radix.mips64"}) {
    CHECK(run(built_guest(guest), {.arguments = {"-p70"}}).output ==
          "4096 keys in place, 3 passes, root 64.0, time passed\n");
  }
}

TEST_CASE("every lock and barrier of the library works on both meshes") {
  for (const char* kind : {"tas", "tas_static", "tas_exponential", "ttas", "ticket_exponential",
                           "ticket_proportional", "anderson", "graunke_thakkar", "clh",
                           "array_link", "mcs", "mcs_sw", "rh", "hbo", "hbo_gt", "hbo_gt_sd"}) {
    INFO(kind);
    passes_on_both("locks", {"exclusion", kind, "11"});
    passes_when_crowded("locks", {"exclusion", kind, "7"});
  }
  for (const char* kind : {"central", "tree", "signal_bus"}) {
    passes_on_both("locks", {"barrier", kind, "70"});
    passes_when_crowded("locks", {"barrier", kind, "7"});
  }
}

void passes_with_any_team(const std::string& name) {
  for (const char* threads : {"1", "2", "3", "100"}) {
    passes("primitives.mamba", {name, threads}, 3);
  }
  passes("primitives.mamba", {name, "9"}, 5, {"mesh=2x1", "core.contexts=2", "core.quantum=37"});
}

TEST_CASE("the notify-chain lock and acquired locations exclude") {
  passes_with_any_team("lock");
}

TEST_CASE("the notify-chain barrier holds everybody, and elects one") {
  passes_with_any_team("barrier");
}

TEST_CASE("early and late consumers all get a produced value") {
  passes_with_any_team("values");
}

TEST_CASE("a notice that comes before the wait is not lost") {
  passes("primitives.mamba", {"early_notice"});
}

TEST_CASE("the FIFO keeps its order when full and when empty") {
  for (const char* size : {"1", "2", "8"}) {
    for (const char* pause : {"0", "100", "1000"}) {
      passes("primitives.mamba", {"fifo", size, pause}, 3);
    }
  }
}

TEST_CASE("the FIFO never polls, so longer waits take no more instructions") {
  const auto instructions = [](const char* pause) {
    return run(built_guest("primitives.mamba"), {.arguments = {"fifo", "2", pause}})
        .totals.instructions;
  };
  CHECK(instructions("90000") == instructions("10000"));
}

TEST_CASE("a program is refused by another machine, with both names") {
  const Workspace workspace;
  const Finished finished = workspace.shell(
      "hecaton cc --machine mamba \"$SOURCE\"/programs/examples/hello.c -o hello && "
      "hecaton run --quiet hello && hecaton run --machine mips64 hello");
  CHECK(finished.out == "Hello, world, from one of 64 threads.\n");
  CHECK(finished.status == 125);
  CHECK_CONTAINS(finished.err, "built for mamba, so it cannot run on mips64");
}

TEST_CASE("contexts that yield in step starve nobody at the comparison system's scheduler") {
  const loader::Program program =
      compile_c("#include \"programs/portable/handoffs.c\"", {"-I" HECATON_SOURCE_DIR}, "mips64");
  for (const char* lock : {"mcs", "clh"}) {
    const Setup setup{{"mesh=2x1"}, {.max_cycles = 20'000'000}, {lock, "16", "40"}};
    CHECK(run(program, setup).outcome == Outcome::exited(0));
  }
}

}  // namespace
}  // namespace hecaton::test
