#include <fmt/format.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <future>

#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

TEST_SUITE_BEGIN("translator" * doctest::skip(!host_translates));

/// Exits with the sum of 1 to 200, modulo 256. Each number is added by a loop of its own.
constexpr int sum_status = 200 * 201 / 2 % 256;
constexpr std::string_view many_loops = R"(
    li $4, 0
    .set n, 0
    .rept 200
    .set n, n + 1
    li $8, n
1:  daddiu $8, $8, -1; sd $4, -8($sp); bnez $8, 1b; daddiu $4, $4, 1
    .endr
    li $2, 5205; syscall)";

Setup eager(bool functional) {
  return {.settings = {.functional = functional, .translation = {.threshold = 1}}};
}

void check_as_interpreted(const loader::Program& program, Setup setup, const Ran& ran) {
  setup.settings.translation.enabled = false;
  const Ran interpreted = run(program, setup);
  CHECK(interpreted.shortcuts.translations == 0);
  CHECK(ran.outcome == interpreted.outcome);
  CHECK(ran.totals == interpreted.totals);
}

TEST_CASE("only code that is hot is translated") {
  const auto translations_for = [](int turns) {
    return run(link_assembly(
                   fmt::format("li $8, {}; 1: bnez $8, 1b; daddiu $8, $8, -1; halt", turns)),
               {.settings = {.functional = true}})
        .shortcuts.translations;
  };
  CHECK(translations_for(TranslationSettings().threshold / 2) == 0);
  CHECK(translations_for(TranslationSettings().threshold * 2) == 1);
}

TEST_CASE("a code cache that fills is emptied, and the run is the same") {
  const loader::Program program = link_assembly(std::string(many_loops));
  for (const bool functional : {false, true}) {
    Setup setup = eager(functional);
    setup.settings.translation.cache_bytes = 4 * kib;
    const Ran ran = run(program, setup);
    CHECK(ran.outcome == Outcome::exited(sum_status));
    CHECK(ran.shortcuts.cache_overflows > 3);
    check_as_interpreted(program, setup, ran);
  }
}

TEST_CASE("a run stops exactly at any cycle limit, in a delay slot too") {
  for (const std::string machine : {"c64", "mamba"}) {
    const loader::Program program = link_assembly(
        "1: ld $8, -8($sp); mul $9, $8, $8; daddiu $8, $8, 1; sd $8, -8($sp); bnez $8, 1b; daddu "
        "$10, $10, $9",
        machine);
    for (Cycle limit = 3000; limit < 3040; ++limit) {
      Setup setup = eager(limit % 2 == 0);
      setup.settings.max_cycles = limit / 2;
      const Ran ran = run(program, setup);
      setup.settings.translation.enabled = false;
      const Ran interpreted = run(program, setup);
      REQUIRE(ran.shortcuts.translations > 0);
      CHECK(ran.totals == interpreted.totals);
      CHECK(ran.threads.at(0).registers.pc == interpreted.threads.at(0).registers.pc);
      CHECK(ran.threads.at(0).registers[10] == interpreted.threads.at(0).registers[10]);
    }
  }
}

/// Each of ten rounds adds 100 times an immediate, and then raises that immediate by `step`.
std::string rewriting_itself(std::string_view step) {
  return fmt::format(R"(
      {}; li $4, 0; li $10, 10; dla $11, 2f
  1:  li $8, 100
  2:  daddiu $4, $4, 1
      daddiu $8, $8, -1; bnez $8, 2b; nop
      lw $9, 0($11); addu $9, $9, $12; sw $9, 0($11); sync
      li $8, 40
  3:  bnez $8, 3b; daddiu $8, $8, -1
      daddiu $10, $10, -1; bnez $10, 1b; nop
      move $16, $4)",
                     step);
}

TEST_CASE("code that rewrites itself runs as it was last written") {
  for (const std::string machine : {"c64", "mamba", "mips64"}) {
    const loader::Program program =
        link_assembly(rewriting_itself("li $12, 1") + "; li $2, 5205; syscall", machine);
    for (const bool functional : {false, true}) {
      const Ran ran = run(program, eager(functional));
      CHECK(ran.outcome == Outcome::exited(u64{100} * 55));
      CHECK(ran.shortcuts.translations >= (functional ? 10 : 1));
      check_as_interpreted(program, eager(functional), ran);
    }
  }
}

TEST_CASE("code that keeps changing is not translated again after every change") {
  const loader::Program program = link_assembly(R"(
      li $4, 0; li $10, 1000; dla $11, 2f
  1:  li $8, 100
  2:  daddiu $4, $4, 1
      daddiu $8, $8, -1; bnez $8, 2b; nop
      lw $9, 0($11); xori $9, $9, 2; sw $9, 0($11)
      daddiu $10, $10, -1; bnez $10, 1b; nop
      li $2, 5205; syscall)");
  Setup setup = eager(/*functional=*/true);
  setup.settings.translation.threshold = 64;
  const Ran ran = run(program, setup);
  CHECK(ran.shortcuts.translations > 0);
  CHECK(ran.shortcuts.translations < 100);
  check_as_interpreted(program, setup, ran);
}

TEST_CASE("a chip that rewrites its code leaves that of the other chips alone") {
  // Each chip raises the immediate by its own number.
  const loader::Program program = link_assembly(rewriting_itself("mfspr $12, 7") + "; sleep");
  for (const bool functional : {false, true}) {
    Setup setup = eager(functional);
    setup.assignments = {"chips=2x2x1", "processors=1"};
    setup.settings.host_threads = 2;
    const Ran ran = run(program, setup);
    REQUIRE(ran.threads.size() == 4);
    for (u64 chip = 0; chip < 4; ++chip) {
      CHECK(ran.threads[chip].registers[16] == 100 * (10 + (45 * chip)));
    }
    check_as_interpreted(program, setup, ran);
  }
}

TEST_CASE("chips on several host threads share one set of translations") {
  const loader::Program program = link_assembly(std::string(many_loops));
  Setup setup = eager(false);
  setup.assignments = {"chips=2x2x2", "processors=1"};
  setup.settings.host_threads = 2;
  const Ran ran = run(program, setup);
  CHECK(ran.outcome == Outcome::exited(sum_status));
  CHECK(ran.shortcuts.translations > 100);
  // A chip alone has at most five places in each loop at which to begin a block.
  CHECK(ran.shortcuts.translations <= 5 * 200 + 3);
  check_as_interpreted(program, setup, ran);
}

TEST_CASE("two emulators translate at the same time in one process") {
  const loader::Program program = link_assembly(std::string(many_loops));
  const auto run_often = [&](bool functional) {
    int right = 0;
    for (int count = 0; count < 10; ++count) {
      right += run(program, eager(functional)).outcome == Outcome::exited(sum_status) ? 1 : 0;
    }
    return right;
  };
  auto other = std::async(std::launch::async, run_often, true);
  CHECK(run_often(false) == 10);
  CHECK(other.get() == 10);
}

/// Makes `mmap` and `mprotect` fail in this process whenever they ask for all of these rights.
bool refuse_memory_that_is(u32 rights) {
  std::array<sock_filter, 8> filter = {{
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mmap, 1, 0),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 4),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
      BPF_STMT(BPF_ALU | BPF_AND | BPF_K, rights),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, rights, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  }};
  const sock_fprog program{filter.size(), filter.data()};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

enum Verdict : u8 { went_wrong = 1, interpreted, translated };

/// Runs a guest in a child process that is refused such memory.
int verdict_without(u32 rights) {
  const loader::Program program = link_assembly(std::string(many_loops));
  const pid_t child = fork();
  if (child == 0) {
    const bool refused = refuse_memory_that_is(rights);
    const Ran ran = run(program, eager(true));
    const Verdict how = ran.shortcuts.translations > 0 ? translated : interpreted;
    _exit(refused && ran.outcome == Outcome::exited(sum_status) ? how : went_wrong);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WEXITSTATUS(status);
}

TEST_CASE("a host that refuses executable memory gets an interpreted run") {
  CHECK(verdict_without(PROT_EXEC) == interpreted);
}

TEST_CASE("translated code is never writable and executable at once") {
  CHECK(verdict_without(PROT_EXEC | PROT_WRITE) == translated);
}

TEST_SUITE_END();

}  // namespace
}  // namespace hecaton::test
