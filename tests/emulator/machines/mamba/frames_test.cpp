#include <fmt/format.h>

#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

/// The reply takes longer than the swap.
void passes_while_swapping(const std::string& name) {
  for (const int quantum : {1, 2, 3, 17}) {
    passes("frames.mamba", {name}, 1,
           {"core.contexts=1", fmt::format("core.quantum={}", quantum), "network.hop_latency=100"});
  }
  passes("frames.mamba", {name});
}

TEST_CASE("narrow, partial and $zero loads give the right value to a swapped-out frame") {
  passes_while_swapping("replies");
}

TEST_CASE("read exceptions reach a swapped-out frame, and its handler once each") {
  passes_while_swapping("exceptions");
}

TEST_CASE("a thread that stalls in a delay slot is swapped and goes on") {
  passes_while_swapping("delay_slot");
}

TEST_CASE("a frame swapped at a delay slot holds the branch's address, and counts it once") {
  // The first thread starts another, which reads the first's frame and then fills its word.
  const loader::Program program = link_assembly(R"(
        dli $16, 0x100800000; tac $1, ($16); daddiu $17, $16, 256; tac $1, ($17)
        myaf $8, 0; sd $8, 32($17); sd $16, 40($17); dla $8, other; sda $8, ($17)
        ld $8, 0($16)
branch: b 1f; move $9, $8
        nop
1:      dla $4, branch; dsubu $4, $4, $9; li $2, 5205; syscall
other:  .rept 200; nop; .endr; ld $8, 0($4); sd $8, 0($5); b .; nop)",
                                                "mamba");
  const Ran swapped = run(program, {{"core.contexts=1", "core.quantum=100"}});
  CHECK(swapped.outcome == Outcome::exited(0));
  CHECK(swapped.counter("threads.0.cycles.asleep") > 0);
  CHECK(swapped.counter("threads.0.instructions") ==
        run(program).counter("threads.0.instructions"));
}

TEST_CASE("an unhandled read exception names the word, the line, and the thread that waits") {
  for (const bool functional : {false, true}) {
    const Ran ran = run(built_guest("frames.mamba"), {{}, {functional}, {"second_waiter"}});
    CHECK(ran.outcome.status == 135);
    CHECK_CONTAINS(ran.explanation, "fault in thread 0: unhandled read exception");
    CHECK_CONTAINS(ran.explanation, "mailbox)");
    CHECK_CONTAINS(ran.explanation, "in case_second_waiter at ");
    CHECK_CONTAINS(ran.explanation, "thread 1 already waits on that word");
  }
}

TEST_CASE("tac, vl and any store break a reservation") {
  passes("frames.mamba", {"broken_reservations"});
}

TEST_CASE("a swap drops a reservation") {
  const loader::Program program = link_assembly(R"(
        dli $16, 0x100800000; daddiu $17, $16, 256; tac $1, ($17); dla $8, other; sda $8, ($17)
        lld $4, 0($16); .rept 100; nop; .endr; scd $4, 0($16); li $2, 5205; syscall
other:  b .; nop)",
                                                "mamba");
  CHECK(run(program, {{"core.quantum=50"}}).outcome == Outcome::exited(1));
  CHECK(run(program, {{"core.quantum=50", "core.contexts=1"}}).outcome == Outcome::exited(0));
}

TEST_CASE("a branch to itself with work in its delay slot is a loop") {
  for (const bool functional : {false, true}) {
    const Setup setup{.settings = {.functional = functional, .max_cycles = 1000}};
    CHECK(run(link_assembly("b .; daddiu $8, $8, 1", "mamba"), setup).outcome ==
          Outcome::limited());
    CHECK(run(link_assembly("j .; nop", "mamba"), setup).outcome == Outcome::deadlocked());
  }
}

TEST_CASE("a read exception of the handler's own is a fault") {
  CHECK(run(link_assembly("dla $8, 1f; mtspr $8, 16; tac $8, ($sp); 1: lb $8, 0($sp); sync; eret",
                          "mamba"))
            .outcome.status == 135);
}

TEST_CASE("threads get through the shortest quantum of the comparison system") {
  passes("posix.mips64", {"semaphores"}, 0, {"core.quantum=1", "mesh=1x1", "core.contexts=1"});
}

TEST_CASE("setline fills the 256 words of an aligned 2 KiB") {
  passes("frames.mamba", {"set_line"});
}

TEST_CASE("a frame runs once sda makes it wholly present, and ends at a branch to itself") {
  passes("frames.mamba", {"own_frame"});
}

TEST_CASE("the guest can read, pause and reset the profiling counters") {
  for (const char* guest : {"cores.mamba", "cores.mips64"}) {
    CHECK(run(built_guest(guest), {.arguments = {"profiling"}}).output == "passed\n");
  }
}

TEST_CASE("the top two 64ths of a node, and nodes that are not there, are bad addresses") {
  for (const char* machine : {"mamba", "mips64"}) {
    const auto status = [&](Address address) {
      return run(link_assembly(
                     fmt::format("dli $8, {}; ld $4, 0($8); li $2, 5205; syscall", address),
                     machine))
          .outcome.status;
    };
    constexpr Address usable = 512 * mib / 64 * 62;
    CHECK(status((Address{8} << 32) + usable - 8) == 0);
    CHECK(status((Address{8} << 32) + usable) == 139);
    CHECK(status(Address{9} << 32) == 139);
    CHECK(status(0) == 139);
  }
}

}  // namespace
}  // namespace hecaton::test
