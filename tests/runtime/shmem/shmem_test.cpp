#include <fmt/format.h>

#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

const loader::Program& spmd_guest() {
  static const loader::Program program =
      compile_c("#define PES_EACH 3\n#include \"tests/runtime/shmem/guests/openshmem.c\"",
                {"-I" HECATON_SOURCE_DIR});
  return program;
}

void passes_on_chips(const std::string& name) {
  const loader::Program per_chip = built_guest("openshmem");
  for (const auto& [program, mesh, pes] : {std::tuple{&per_chip, "1x1x1", 1},
                                           {&per_chip, "3x2x2", 12},
                                           {&spmd_guest(), "1x1x1", 3},
                                           {&spmd_guest(), "1x2x2", 12}}) {
    for (const u64 variant : {0U, 1U, 2U, 3U}) {
      Setup setup{.assignments = {fmt::format("chips={}", mesh)}, .arguments = {name}};
      setup.settings.functional = variant % 2 == 1;
      setup.settings.seed = variant / 2;
      const Ran ran = run(*program, setup);
      INFO(doctest::String(mesh), ", variant ", variant, '\n', ran.output, ran.explanation);
      REQUIRE(ran.outcome == Outcome::exited(0));
      CHECK(std::ranges::count(ran.output, '\n') == pes);
    }
  }
}

TEST_CASE("SHMEM puts and gets move unaligned and strided data, and nothing beside it") {
  passes_on_chips("transfers");
}

TEST_CASE("SHMEM atomics lose no update") {
  passes_on_chips("atomics");
}

TEST_CASE("a SHMEM flag that follows a fence wakes its waiter after the data") {
  passes_on_chips("ordering");
}

TEST_CASE("SHMEM collectives work on all PEs and on a strided set") {
  passes_on_chips("collectives");
}

TEST_CASE("a SHMEM lock excludes") {
  passes_on_chips("locks");
}

TEST_CASE("the symmetric heap gives every PE the same blocks, and malloc keeps out of it") {
  passes_on_chips("heap");
}

TEST_CASE("the threads of one PE share its locks, and its barrier completes their transfers") {
  const Ran ran = run(compile_c(R"(#include <shmem.h>
      #include <tnt.h>
      long lock, count, big[9][999];
      void work(int id, void* unused) {
        shmem_set_lock(&lock); shmem_p(&count, shmem_g(&count, 0) + 1, 0); shmem_clear_lock(&lock);
        if (id == 8) shmem_get_nbi(big[1], big[0], 999, 1 - shmem_my_pe());
      }
      int main(void) {
        big[0][998] = 5; shmem_init(); tnt_parallel(9, work, 0); shmem_barrier_all();
        return big[1][998] != 5 || shmem_g(&count, 0) != 18;
      })"),
                      {.assignments = {"chips=2x1x1"}});
  CHECK(ran.outcome == Outcome::exited(0));
}

TEST_CASE("a store through shmem_ptr ends a wait") {
  const Ran ran = run(compile_c(R"(#include <shmem.h>
      #include <tnt.h>
      TNT_SPMD(2); TNT_SCRATCHPAD long flag;
      int main(void) {
        shmem_init();
        if (shmem_my_pe() == 1) shmem_wait_until(&flag, SHMEM_CMP_EQ, 1);
        else { tnt_sleep(9999); *(volatile long*)shmem_ptr(&flag, 1) = 1; }
      })"));
  CHECK(ran.outcome == Outcome::exited(0));
}

TEST_CASE("a collective refuses a static variable that SPMD threads would share") {
  const Ran ran = run(compile_c(R"(#include <shmem.h>
      #include <tnt.h>
      TNT_SPMD(2); long x, sync[SHMEM_SYNC_SIZE];
      int main(void) { shmem_init(); shmem_long_sum_to_all(&x, &x, 1, 0, 0, 2, 0, sync); })"));
  CHECK_CONTAINS(ran.output, "share its static variables");
}

}  // namespace
}  // namespace hecaton::test
