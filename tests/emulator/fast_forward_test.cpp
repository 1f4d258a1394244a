#include <fmt/format.h>

#include "emulator/engine/json_file.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

/// Its helpers are running, asleep and not yet in a context when the region begins.
constexpr const char* two_phases = R"(#include <stdio.h>
    #include <tnt.h>
    tnt_barrier_t barrier; tnt_mutex_t mutex; volatile long far, total;
    long time_loads(void) {
      long start = tnt_cycles();
      for (int n = 0; n < 1000; n++) if (far) far = 0;
      return tnt_cycles() - start;
    }
    void work(int id, void* unused) {
      if (id == 0) tnt_region_begin("late");
      tnt_sleep(id % 3 * 20000);
      tnt_mutex_lock(&mutex); total += id; tnt_mutex_unlock(&mutex);
      tnt_barrier_wait(&barrier);
    }
    int main(void) {
      long before = time_loads();
      tnt_barrier_init(&barrier, 100);
      tnt_parallel(100, work, 0);
      printf("%ld %d\n", total, time_loads() > 3 * before);
    })";

TEST_CASE_FIXTURE(Workspace, "a fast-forwarded run is timed only from its region on") {
  write("p.c", two_phases);
  for (const std::string machine : {"c64", "mamba", "mips64"}) {
    INFO(machine);
    REQUIRE(shell("hecaton cc -O2 p.c --machine " + machine).status == 0);
    CHECK(shell("hecaton run a.out").out == "4950 0\n");
    CHECK(shell("hecaton run --fast-forward late --stats s.json a.out").out == "4950 1\n");
    const Json statistics = Json::parse(read("s.json"));
    CHECK(statistics["run"]["fast_forward"] == "late");
    shell("hecaton run --fast-forward late --stats s.json --timeline t.json a.out");
    CHECK(Json::parse(read("s.json"))["threads"] == statistics["threads"]);
    const Finished missed = shell("hecaton run --fast-forward never a.out");
    CHECK(missed.out == "4950 0\n");
    CHECK_CONTAINS(missed.err, "region 'never' never began");
  }
}

TEST_CASE_FIXTURE(Workspace, "all chips are timed once one of them begins the region") {
  write("p.c", two_phases);
  CHECK(shell("hecaton run --fast-forward late --set chips=2x1x1 p.c").out == "4950 1\n4950 1\n");
}

}  // namespace
}  // namespace hecaton::test
