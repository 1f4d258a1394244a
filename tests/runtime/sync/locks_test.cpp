#include <array>

#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

constexpr std::array spin_locks = {"tas", "tas_static", "tas_exponential", "ttas"};
constexpr std::array fifo_locks = {"ticket_exponential",
                                   "ticket_proportional",
                                   "anderson",
                                   "graunke_thakkar",
                                   "clh",
                                   "array_link",
                                   "mcs",
                                   "mcs_sw"};
constexpr std::array node_locks = {"rh", "hbo", "hbo_gt", "hbo_gt_sd"};

void passes_at_every_size(const char* name, std::span<const char* const> kinds) {
  for (const std::string kind : kinds) {
    for (const int threads : {1, 2, 3, 160}) {
      INFO(kind, " with ", threads, " threads");
      passes("locks", {name, kind, std::to_string(threads)}, threads == 160 ? 2 : 12);
    }
  }
}

TEST_CASE("the test-and-set locks keep mutual exclusion") {
  passes_at_every_size("exclusion", spin_locks);
}

TEST_CASE("the ticket and queue locks keep mutual exclusion") {
  passes_at_every_size("exclusion", fifo_locks);
}

TEST_CASE("the RH and HBO locks keep mutual exclusion") {
  passes_at_every_size("exclusion", node_locks);
}

TEST_CASE("the ticket and queue locks serve in order of arrival") {
  passes_at_every_size("order", fifo_locks);
}

TEST_CASE("the array locks exclude and keep their order with packed slots") {
  for (const char* kind : {"anderson", "graunke_thakkar"}) {
    for (const char* threads : {"1", "3", "20"}) {
      passes("locks", {"exclusion", kind, threads, "packed"});
      passes("locks", {"order", kind, threads, "packed"});
    }
  }
}

TEST_CASE("a lock that tests and sets in two steps fails the same tests") {
  for (const char* threads : {"2", "3", "160"}) {
    const Ran ran = run(built_guest("locks"), {.arguments = {"exclusion", "broken", threads}});
    CHECK_CONTAINS(ran.output, "failed: inside ==");
  }
  const Ran ran = run(built_guest("locks"), {.arguments = {"order", "broken", "160"}});
  CHECK_CONTAINS(ran.output, "failed: arrival");
}

TEST_CASE("a lock that is not FIFO fails the test of order") {
  const Ran ran = run(built_guest("locks"), {.arguments = {"order", "tas_static", "160"}});
  CHECK_CONTAINS(ran.output, "failed: arrival");
}

TEST_CASE("the tests cover every lock that the library lists") {
  std::string expected;
  const auto add = [&](std::span<const char* const> kinds, const char* mark) {
    for (const char* kind : kinds) {
      expected += std::string(kind) + mark;
    }
  };
  add(spin_locks, " ");
  add(fifo_locks, "* ");
  add(node_locks, " ");
  CHECK(run(built_guest("locks"), {.arguments = {"list"}}).output == expected + "passed\n");
}

TEST_CASE("no thread leaves a barrier before all have come") {
  passes_at_every_size("barrier", std::array{"central", "tree", "signal_bus"});
}

TEST_CASE("attaching with too high an id aborts with a message") {
  const Ran ran = run(built_guest("locks"), {.arguments = {"wrong_id", "clh", "4"}});
  CHECK(ran.outcome.status == 134);
  CHECK_CONTAINS(ran.output, "not below the option `threads`");
}

}  // namespace
}  // namespace hecaton::test
