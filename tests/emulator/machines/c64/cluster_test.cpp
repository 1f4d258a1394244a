#include <fmt/format.h>

#include <sstream>

#include "emulator/engine/json_file.hpp"
#include "tests/emulator/gdb/debuggee.hpp"
#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

std::vector<long> numbers_printed(const Ran& ran) {
  std::istringstream text(ran.output);
  return {std::istream_iterator<long>(text), {}};
}

Ran run_on(const std::string& mesh, const std::vector<std::string>& arguments) {
  return run(built_guest("openshmem"), {.assignments = {"chips=" + mesh}, .arguments = arguments});
}

constexpr const char* with_shmem = "#include <shmem.h>\n#include <stdio.h>\n#include <tnt.h>\n";

Ran run_main(const std::string& body, bool functional = false) {
  Setup setup{.assignments = {"chips=2x2x1"}};
  setup.settings.functional = functional;
  return run(compile_c(fmt::format("{}long word; int main(void) {{ {} }}", with_shmem, body)),
             setup);
}

TEST_CASE("each hop adds its latency and the parcel's length, both ways") {
  const std::vector<long> trips = numbers_printed(run_on("3x2x2", {"ping_pong"}));
  REQUIRE(trips.size() == 11);
  constexpr long hop = 128 + ((16 + 8) / 8);
  // The first partner warms the instruction cache, and chip 3 is one hop away.
  for (long chip = 2; chip < 12; ++chip) {
    const long hops = (chip % 3) + (chip / 3 % 2) + (chip / 6);
    CHECK(trips[static_cast<std::size_t>(chip - 1)] == trips[2] + (2 * hop * (hops - 1)));
  }
}

TEST_CASE("a long put runs at the link's 4 GB/s, less its headers") {
  constexpr long on_the_link = (1 << 20) / 512 * (512 + 16) / 8;
  const Ran ran = run_on("3x1x1", {"stream", "1"});
  CHECK(numbers_printed(ran).at(0) > on_the_link);
  CHECK(numbers_printed(ran).at(0) < on_the_link * 101 / 100);
  CHECK(ran.counter("chips.1.links.1.bytes") >= on_the_link * 8);
  const Ran shared = run_on("3x1x1", {"stream", "2"});
  CHECK(numbers_printed(shared).at(1) > 2 * on_the_link);
  CHECK(shared.counter("chips.1.links.1.contention") > 0);
}

TEST_CASE("a parcel goes along x, then y, and its answer likewise") {
  const Ran ran = run_main("if (cnet_chip() == 0) shmem_long_g(&word, 3);");
  for (const char* link : {"0.links.1", "1.links.3", "3.links.0", "2.links.2"}) {
    CHECK(ran.counter(fmt::format("chips.{}.parcels", link)) == 1);
  }
}

TEST_CASE_FIXTURE(Workspace, "host threads and observers change nothing on many chips" *
                                 doctest::test_suite("slow")) {
  REQUIRE(shell("hecaton cc -O2 \"$SOURCE\"/programs/examples/chips/halo.c -o p").status == 0);
  const std::string on_one = shell("hecaton run p 18").out;
  for (const char* mode : {"", "--functional", "--seed 3"}) {
    const auto results = [&](const char* options) {
      const Finished finished = shell(
          fmt::format("hecaton run --set chips=2x2x2 --stats s.json --histogram h.json {} {} p 18",
                      mode, options));
      CHECK(finished.out == on_one);
      Json statistics = Json::parse(read("s.json"));
      statistics.erase("host");
      return statistics.dump() + read("h.json");
    };
    const std::string alone = results("--host-threads 1");
    for (const char* options : {"--host-threads 2", "--host-threads 5", "--timeline t.json"}) {
      CHECK((results(options) == alone));
    }
  }
}

TEST_CASE("a chip that has exited still serves its memory, and a failure ends them all") {
  for (const bool functional : {false, true}) {
    CHECK(run_main("word = 40 + cnet_chip(); if (cnet_chip() == 0) {"
                   "tnt_sleep(900000); printf(\"%ld\", shmem_long_g(&word, 3)); }",
                   functional)
              .output == "43");
    CHECK(
        run_main("if (cnet_chip() == 2) return 7; c64_sleep(); c64_sleep();", functional).outcome ==
        Outcome::exited(7));
    CHECK(run_main("if (cnet_chip() == 1) shmem_global_exit(0); for (;;) c64_sleep();", functional)
              .outcome == Outcome::exited(0));
  }
}

TEST_CASE("a deadlock and a fault name their chips") {
  const Ran stuck = run_main("if (cnet_chip()) shmem_long_wait(&word, 0); shmem_barrier_all();");
  CHECK_CONTAINS(stuck.explanation, "thread 0 (chip 0): waiting for the other PEs");
  CHECK_CONTAINS(stuck.explanation,
                 "threads 160, 320, 480 (chips 1-3): waiting for a remote write");
  CHECK_CONTAINS(run_main("if (cnet_chip() == 2) return *(volatile int*)8;").explanation,
                 "fault in thread 320 (chip 2): bad address at 0x8\n  in main at ");
}

TEST_CASE("a bad command to the A-switch is a fault that says why") {
  for (const auto& [call, cause] :
       {std::pair{"cnet_read(4, &word, &word, 8)", "no such chip"},
        {"cnet_read(1, &word, 0, 8)", "remote address is not memory"},
        {"cnet_read(1, main, &word, 8)", "local address"},
        {"cnet_write(1, main, &word, 8)", "is code or is protected"},
        {"cnet_atomic(1, (char*)&word + 1, (cnet_atomic_t){C64_SWITCH_ADD, 4}, 0)", "alignment"},
        {"cnet_read(1, &word, &word, 8); for (;;) *(volatile long*)(C64_SWITCH_BASE + 48) = 0",
         "too many"}}) {
    for (const bool functional : {false, true}) {
      const Ran ran = run_main(fmt::format("{}; cnet_wait_done();", call), functional);
      CHECK(ran.outcome.status == 139);
      CHECK_CONTAINS(ran.explanation, cause);
    }
  }
}

TEST_CASE_FIXTURE(Debuggee, "gdb and the trace tell the chips apart") {
  build(std::string(with_shmem) + R"(long word; void mark(void) {}
      int main(void) { word = 50 + cnet_chip(); shmem_init(); if (cnet_chip()) mark();
                       shmem_finalize(); return cnet_chip() ? 0 : shmem_long_g(&word, 1); })");
  check_in_order(gdb("break mark\ncontinue\ninfo threads\nprint word\nset var word = 9\nthread 1\n"
                     "print word\ncontinue",
                     "--set chips=2x1x1"),
                 {"\"thread 160\" (chip 1, unit 0, ", "$1 = 51", "$2 = 50", "with code 011"});
  shell("hecaton run --set chips=2x1x1 --trace t.jsonl --trace-function mark p");
  const Json first = Json::parse(read("t.jsonl").substr(0, read("t.jsonl").find('\n')));
  CHECK((first["thread"] == 160 && first["chip"] == 1));
}

}  // namespace
}  // namespace hecaton::test
