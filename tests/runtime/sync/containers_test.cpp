#include <cstring>

#include "tests/runtime/sync/linearizability.hpp"
#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

using Shape = Specification::Shape;

History record(const std::string& kind, u64 threads, u64 each, u64 size, RunSettings settings,
               const std::string& guest = "containers") {
  settings.max_cycles = 2'000'000'000;
  const Ran ran =
      run(built_guest(guest), {.settings = settings,
                               .arguments = {"history", kind, std::to_string(threads),
                                             std::to_string(each), std::to_string(size)}});
  INFO(ran.explanation);
  REQUIRE(ran.outcome == Outcome::exited(0));
  History history(ran.output.size() / sizeof(operation));
  REQUIRE(history.size() > threads * each);
  std::memcpy(history.data(), ran.output.data(), history.size() * sizeof(operation));
  return history;
}

/// Bounded queues wrap around and fill up, and sets have long buckets.
void check_histories(const std::string& kind, Shape shape, bool bounded = false) {
  for (const bool functional : {false, true}) {
    for (u64 seed = 0; seed < 24; ++seed) {
      const u64 threads = 1 + (seed % 4);
      INFO(kind, " with ", threads, " threads, seed ", seed, ", functional: ", functional);
      Specification specification{shape};
      if (bounded) {
        // This one also counts the puts that are under way.
        specification = {shape, 5, kind == "queue_server_ack" ? 6 - threads : 5};
      }
      // The search grows quickly with the values that a container can hold at once.
      const u64 each = shape == Shape::set || bounded ? 200 : 16 / threads;
      CHECK(is_linearizable(record(kind, threads, each, bounded ? 5 : 2, {functional, seed}),
                            specification));
    }
    // Long enough for nodes to be reclaimed, and then as wide as the chip. A server takes a unit.
    for (const auto& [threads, each] :
         {std::pair<u64, u64>{6, 600}, {kind.starts_with("queue_server") ? 159 : 160, 10}}) {
      const History history =
          record(kind, threads, each, shape == Shape::set ? 16 : 4000, {functional, 1});
      INFO(kind, " with ", threads, " threads, functional: ", functional);
      CHECK((shape == Shape::set ? is_linearizable(history, {shape})
                                 : shows_no_violation(history, shape)));
    }
  }
}

void check_all_three(const std::string& family, Shape shape) {
  for (const char* variant : {"_locked", "_lock_free", "_backoff"}) {
    check_histories(family + variant, shape);
  }
}

TEST_CASE("the linked queues are linearizable") {
  check_all_three("queue", Shape::queue);
}

TEST_CASE("the stacks are linearizable") {
  check_all_three("stack", Shape::stack);
}

TEST_CASE("the hash sets are linearizable") {
  check_all_three("set", Shape::set);
}

TEST_CASE("the two-lock and server queues are linearizable") {
  for (const char* kind : {"two_lock", "early_release", "server", "server_ack"}) {
    check_histories(std::string("queue_") + kind, Shape::queue, true);
  }
}

TEST_CASE("the containers hold on both meshes, where only accesses to one node stay in order") {
  for (const char* guest : {"containers.mamba", "containers.mips64"}) {
    for (const std::string kind :
         {"queue_locked", "queue_lock_free", "queue_two_lock", "queue_early_release",
          "queue_server", "queue_server_ack", "stack_locked", "stack_backoff", "set_locked",
          "set_lock_free"}) {
      INFO(guest, ": ", kind);
      const History history = record(kind, 10, 250, kind.starts_with("set") ? 4 : 2500, {}, guest);
      CHECK((kind.starts_with("set")
                 ? is_linearizable(history, {Shape::set})
                 : shows_no_violation(history,
                                      kind.starts_with("queue") ? Shape::queue : Shape::stack)));
    }
  }
}

TEST_CASE("nodes are reused, and freed with their container") {
  for (const char* kind : {"queue_locked", "queue_lock_free", "stack_backoff", "set_lock_free"}) {
    passes("containers", {"reuse", kind, "2", "5000", "8"}, 0);
  }
}

TEST_CASE("a call that does not fit the container's shape aborts with a message") {
  for (const char* kind : {"queue_locked", "set_backoff"}) {
    const Ran ran =
        run(built_guest("containers"), {.arguments = {"wrong_shape", kind, "1", "1", "1"}});
    CHECK(ran.outcome.status == 134);
    CHECK_CONTAINS(ran.output, " for ");
  }
}

TEST_CASE("the checkers reject a stack that poses as a queue, and the reverse") {
  const History stack = record("stack_locked", 1, 40, 1, {});
  const History queue = record("queue_locked", 1, 40, 1, {});
  CHECK(!is_linearizable(stack, {Shape::queue}));
  CHECK(!is_linearizable(queue, {Shape::stack}));
  CHECK(!shows_no_violation(stack, Shape::queue));
  CHECK(!shows_no_violation(queue, Shape::stack));
}

TEST_CASE("the checkers reject lost, doubled and unseen values") {
  const operation put{OPERATION_PUT, 7, 1, 0, 10};
  const operation take{OPERATION_TAKE, 7, 1, 40, 50};
  const operation too_early{OPERATION_TAKE, 7, 1, -9, -1};
  const operation empty{OPERATION_TAKE, 7, 0, 20, 30};
  const operation overlapping{OPERATION_TAKE, 7, 0, 5, 30};
  for (const Shape shape : {Shape::queue, Shape::stack, Shape::set}) {
    CHECK(is_linearizable({put, overlapping, take}, {shape}));
    CHECK(shows_no_violation({put, overlapping, take}, shape));
    for (const History& bad :
         {History{put, empty}, {put, empty, take}, {put, take, take}, {too_early, put}}) {
      CHECK(!is_linearizable(bad, {shape}));
      CHECK(!shows_no_violation(bad, shape));
    }
  }
}

}  // namespace
}  // namespace hecaton::test
