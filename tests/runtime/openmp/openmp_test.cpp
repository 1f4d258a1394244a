#include <fmt/format.h>

#include <map>
#include <sstream>

#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

void passes_everywhere(const std::string& guest, const std::string& name, u64 seeds = 2) {
  for (const char* machine : {".c64", ".mamba", ".mips64"}) {
    passes(guest + machine, {name}, seeds);
  }
}

TEST_CASE("an OpenMP team has the size it asks for, and a nested one has one thread") {
  passes_everywhere("constructs", "teams");
}

TEST_CASE("a parallel region can share more variables than there are argument registers") {
  passes_everywhere("constructs", "many_shared", 0);
}

TEST_CASE("static loops give each thread the iterations that the standard says") {
  passes_everywhere("constructs", "static_loops", 0);
}

TEST_CASE("every schedule runs each iteration once, with threads many loops apart") {
  passes_everywhere("constructs", "running_ahead");
}

TEST_CASE("ordered parts run in order, though some iterations skip theirs") {
  passes_everywhere("constructs", "ordered");
}

TEST_CASE("single, sections, copyin and copyprivate share out work and values") {
  passes_everywhere("constructs", "single_and_copies");
}

TEST_CASE("critical sections and nested locks exclude") {
  passes_everywhere("constructs", "exclusion");
}

TEST_CASE("several threads can lead teams, which end with their leaders") {
  passes_everywhere("constructs", "leaders", 0);
}

TEST_CASE("taskwait waits for final, untied and undeferred tasks alike") {
  passes_everywhere("tasks", "recursion");
}

TEST_CASE("threads at a barrier run the tasks that one thread makes") {
  passes_everywhere("tasks", "spreading", 0);
}

TEST_CASE("a taskgroup waits for its tasks' descendants") {
  passes_everywhere("tasks", "groups");
}

TEST_CASE("dependences order a wavefront of tasks") {
  passes_everywhere("tasks", "dependences");
}

TEST_CASE_FIXTURE(Workspace, "OMP_NUM_THREADS and OMP_SCHEDULE come through --env") {
  write("p.c", R"(#include <omp.h>
      #include <stdio.h>
      int main(void) {
        omp_sched_t kind; int chunk; omp_get_schedule(&kind, &chunk);
        #pragma omp parallel master
        printf("%d %d %d", omp_get_num_threads(), kind, chunk);
      })");
  CHECK(shell("hecaton cc -fopenmp p.c && hecaton run a.out").out == "160 1 0");
  CHECK(shell("hecaton run --env OMP_NUM_THREADS=999 a.out").out == "160 1 0");
  CHECK(shell("OMP_NUM_THREADS=5 hecaton run --env OMP_NUM_THREADS --env 'OMP_SCHEDULE=Guided, 9'"
              " a.out")
            .out == "5 3 9");
  CHECK_CONTAINS(shell("hecaton run --env OMP_SCHEDULE=fast a.out").err, "OMP_SCHEDULE must be");
}

TEST_CASE_FIXTURE(Workspace, "OpenMP costs fewer cycles than Zhu measured") {
  REQUIRE(shell("hecaton cc -O2 -fopenmp \"$SOURCE\"/programs/cyclops/openmp.c").status == 0);
  using Costs = std::map<std::string, double>;
  const std::map<int, Costs> published = {
      {32, {{"static", 743}, {"dynamic", 440'000}}},
      {128, {{"parallel", 63'020}, {"critical", 154}, {"static", 4298}, {"dynamic", 1'800'000}}}};
  for (const auto& [threads, theirs] : published) {
    std::istringstream lines(shell(fmt::format("hecaton run a.out {}", threads)).out);
    Costs ours;
    for (std::string name; lines >> name;) {
      lines >> ours[name];
    }
    for (const auto& entry : theirs) {
      INFO(entry.first, " with ", threads);
      CHECK(ours.at(entry.first) < entry.second);
    }
  }
}

}  // namespace
}  // namespace hecaton::test
