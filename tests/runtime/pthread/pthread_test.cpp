#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

TEST_CASE("pthread_exit runs the cleanup handlers, innermost first") {
  passes("posix", {"exit_and_cleanup"});
}

TEST_CASE("POSIX threads that are detached, by attribute or later, give their place back") {
  passes("posix", {"detached"});
}

TEST_CASE("the 161st POSIX thread gets EAGAIN") {
  passes("posix", {"limit"});
}

TEST_CASE("recursive mutexes count, and error-checking ones refuse misuse") {
  passes("posix", {"mutex_types"});
}

TEST_CASE("POSIX mutexes and spin locks exclude") {
  passes("posix", {"exclusion"}, 5);
}

TEST_CASE("no signal of a condition is lost, even in a race with a time-out") {
  passes("posix", {"signals"}, 20);
}

TEST_CASE("a broadcast wakes every waiter") {
  passes("posix", {"broadcasts"}, 10);
}

TEST_CASE("timed waits end at their deadline in simulated time") {
  passes("posix", {"time_outs"});
}

TEST_CASE("readers share a read-write lock, and a writer has it alone") {
  passes("posix", {"readers_share"}, 10);
}

TEST_CASE("a semaphore admits as many as its value") {
  passes("posix", {"semaphores"}, 10);
}

TEST_CASE("a once routine runs once, and keys give each thread its value and destroy it") {
  passes("posix", {"once_and_keys"}, 3);
}

TEST_CASE("POSIX waiters sleep, so waiting for ever is a deadlock") {
  const Ran ran = run(built_guest("posix"), {.arguments = {"wait_for_ever"}});
  CHECK(ran.outcome == Outcome::deadlocked());
  CHECK(ran.threads.size() == 13);
}

TEST_CASE("a program in the style of SPLASH sorts on any number of threads") {
  for (const char* threads : {"-p1", "-p7", "-p160"}) {
    CHECK(run(built_guest("radix"), {.arguments = {threads}}).output ==
          "4096 keys in place, 3 passes, root 64.0, time passed\n");
  }
}

}  // namespace
}  // namespace hecaton::test
