#include "emulator/engine/random.hpp"
#include "tests/support/check.hpp"
#include "tests/support/encoding.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

void check_fault(const loader::Program& program, int status,
                 const std::vector<std::string>& parts) {
  for (const bool functional : {false, true}) {
    const Ran ran = run(program, {.settings = {.functional = functional}});
    CHECK(ran.outcome.kind == Outcome::Kind::fault);
    CHECK(ran.outcome.status == status);
    for (const std::string& part : parts) {
      CHECK_CONTAINS(ran.explanation, part);
    }
  }
}

TEST_CASE("a fault names its thread, cause, address, function and line") {
  check_fault(compile_c(R"(#include <tnt.h>
      static void poke(int id, void* address) {
        if (id == 3)
          *(volatile int*)address = 1;
      }
      int main(void) { tnt_parallel(5, poke, (void*)24); })"),
              139, {"thread 3", "bad address at 0x18", "in poke at ", "guest.c:4"});
}

TEST_CASE("endless recursion is a stack overflow") {
  check_fault(compile_c(R"(
      int dive(volatile int* up) { volatile int here[40]; here[0] = *up; return dive(here) + 1; }
      int main(void) { int top = 0; return dive(&top); })"),
              139, {"thread 0: stack overflow", "in dive at ", "guest.c:2"});
}

TEST_CASE("a frame far larger than the stack is an overflow too, and reaches no other unit") {
  check_fault(
      compile_c("int main(int n, char** v) { volatile char big[900 << 20]; return big[n]; }"), 139,
      {"stack overflow", "in main"});
}

TEST_CASE("each kind of fault has its own name and status") {
  check_fault(link_assembly(".word 0x7c00003f"), 132, {"illegal instruction"});
  check_fault(link_assembly("ld $8, -7($sp)"), 135, {"misaligned address"});
  check_fault(link_assembly("daddiu $8, $sp, -60; ldm $8, 2, ($8)"), 135, {"misaligned address"});
  check_fault(link_assembly("daddiu $8, $sp, -8; ldm $8, 2, ($8)"), 139, {"bad address"});
  check_fault(link_assembly("jr $0; nop"), 139, {"bad address at 0x0"});
  check_fault(link_assembly("dla $8, _start + 2; jr $8; nop"), 135, {"misaligned address"});
  check_fault(link_assembly("li $8, 0x7fffffff; addi $8, $8, 1"), 136, {"integer overflow"});
  check_fault(link_assembly("li $8, 16; sigwait $8"), 132, {"illegal instruction"});
  check_fault(link_assembly("mfspr $8, 63"), 132, {"illegal instruction"});
  check_fault(link_assembly("svc"), 133, {"no handler"});
  check_fault(compile_c("int main(int n, char** v) { return 7 / (n - 1 + !v); }", {"-O0"}), 136,
              {"division by zero"});
  check_fault(
      compile_c("#include <c64.h>\nint main(void) { c64_write_special(C64_TRAP_MASK, 0); }"), 132,
      {"privileged instruction"});
  check_fault(compile_c("#include <stdlib.h>\nint main(void) { abort(); }"), 134, {"abort"});
}

TEST_CASE("a write to protected memory names the variable") {
  check_fault(compile_c(R"(#include <c64.h>
      volatile long table[4];
      int main(void) { table[2] = 1; c64_protect(table, sizeof table); table[2] = 2; })"),
              139, {"write to protected memory", "(table+0x10)"});
}

TEST_CASE("a run in which nothing can happen is a deadlock, and says who waits") {
  const loader::Program program = compile_c(R"(#include <tnt.h>
      static void wait(int id, void* unused) { tnt_suspend(); }
      int main(void) { tnt_parallel(9, wait, 0); })");
  for (const bool functional : {false, true}) {
    const Ran ran = run(program, {.settings = {.functional = functional}});
    CHECK(ran.outcome.status == 123);
    CHECK_CONTAINS(ran.explanation, "threads 1-8: waiting for tnt_awake\n    in tnt_suspend");
  }
}

TEST_CASE("the cycle limit stops a run at exactly that cycle") {
  const loader::Program program = link_assembly("1: b 1b; nop");
  const Ran functional = run(program, {.settings = {.functional = true, .max_cycles = 12'345}});
  CHECK(functional.outcome.status == 124);
  CHECK(functional.totals == Totals{12'345, 12'345, 0});
  // The first fetch misses.
  CHECK(run(program, {.settings = {.max_cycles = 12'345}}).totals ==
        Totals{12'345, 12'345 - (36 + 7), 0});
}

TEST_CASE("an endless timed sleep reaches the end of time at once") {
  const loader::Program program = link_assembly("li $8, -1; 1: sleepfor $8; b 1b; nop");
  for (const bool functional : {false, true}) {
    CHECK(run(program, {.settings = {.functional = functional, .max_cycles = never}})
              .outcome.status == 124);
  }
}

TEST_CASE("random words as code end in an outcome, on every unit and in both modes") {
  // The handler skips whatever raises, so that the noise runs on.
  const std::string prologue = R"(
        dla $1, 1f; mtspr $1, 32; li $1, -1; mtspr $1, 33
        dli $16, 0x10000000; dla $17, 2f; daddiu $18, $sp, -64; dli $19, 0x10100000000
        b 2f; sd $0, 0($19)
1:      mfspr $26, 18; mtspr $26, 17; rft
2:)";
  u64 instructions = 0;
  for (u64 seed = 1; seed <= 30; ++seed) {
    Random random(seed);
    std::string source = prologue;
    for (int count = 0; count < 3000; ++count) {
      const isa::Row& row = isa::rows()[random.below(isa::rows().size())];
      const auto word = static_cast<u32>(merge(random.next(), row.fixed_value(), row.fixed_bits()));
      const u32 near = with_field(row, word, 'i', static_cast<i64>(random.below(8) * 8));
      const u32 based = with_field(row, near, 'a', static_cast<i64>(16 + random.below(4)));
      source += ".word " +
                std::to_string(row.timing == isa::Timing::control && !row.reads_b() ? 0 : based) +
                '\n';
    }
    const loader::Program program = link_assembly(source);
    for (const bool functional : {false, true}) {
      const Ran ran = run(program, {.settings = {.functional = functional, .max_cycles = 100'000}});
      CHECK(ran.totals.cycles <= 100'000);
      instructions += ran.totals.instructions;
    }
  }
  CHECK(instructions > 30'000);
}

}  // namespace
}  // namespace hecaton::test
