// What a machine gets by being a memory system around the shared processor.
#include <fmt/format.h>

#include "emulator/engine/json_file.hpp"
#include "tests/emulator/gdb/debuggee.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

struct Flat : Workspace {
  /// Runs a line of sh in which `hecaton` knows only the example machine. Returns its output.
  // NOLINTNEXTLINE(modernize-use-nodiscard): it is often called for its check alone
  std::string succeed(const std::string& line) const {
    const Finished finished = shell("PATH='" HECATON_BUILD_DIR "/tests/example':$PATH; " + line);
    INFO(line, "\n", finished.out, finished.err);
    REQUIRE(finished.status == 0);
    return finished.out;
  }

  void build_counting() const {
    write("p.c", R"(#include <pthread.h>
        #include <stdio.h>
        static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
        static long total;
        static void* add(void* amount) {
          pthread_mutex_lock(&mutex);
          total += (long)amount;
          pthread_mutex_unlock(&mutex);
          return 0;
        }
        int main(void) {
          pthread_t threads[8];
          for (long id = 0; id < 8; id++) pthread_create(&threads[id], 0, add, (void*)(id + 1));
          for (long id = 0; id < 8; id++) pthread_join(threads[id], 0);
          printf("%ld\n", total);
        })");
    succeed("hecaton cc -g p.c -o p");
  }
};

TEST_CASE("the manual shows the whole of the example machine, in under 150 lines") {
  const std::string page = read_file(HECATON_SOURCE_DIR "/docs/adding-a-machine.md", mib);
  std::string sources;
  for (const std::string name : {"flat.hpp", "flat.cpp", "machine_list.cpp"}) {
    const std::string source = read_file(HECATON_SOURCE_DIR "/tests/example/" + name, mib);
    CHECK_CONTAINS(page, source);
    sources += source;
  }
  CHECK(std::ranges::count(sources, '\n') < 150);
}

TEST_CASE_FIXTURE(Flat, "the example machine runs POSIX threads, timed and functional") {
  for (const char* name : {"exclusion", "broadcasts", "time_outs", "semaphores", "once_and_keys"}) {
    for (const char* options : {"", "--functional", "--seed 3 --set overlap=0"}) {
      CHECK(succeed(
                fmt::format("hecaton run --set processors=200 {} '{}/tests/example/posix.flat' {}",
                            options, HECATON_BUILD_DIR, name)) == "passed\n");
    }
  }
}

TEST_CASE_FIXTURE(Flat, "the example machine runs a threaded Linux binary as QEMU does") {
  succeed(
      "mips64el-linux-gnuabi64-gcc -O2 -static \"$SOURCE\"/tests/emulator/host/stock/threads.c");
  const std::string expected = succeed("qemu-mips64el a.out; echo $?");
  REQUIRE(expected.size() > 20);
  CHECK(succeed("hecaton run --set processors=160 a.out; echo $?") == expected);
  CHECK(succeed("hecaton run --set processors=160 --functional a.out; echo $?") == expected);
}

TEST_CASE_FIXTURE(Flat, "the example machine has every observer, and none changes a cycle") {
  build_counting();
  CHECK(succeed("hecaton run --stats plain.json p") == "36\n");
  succeed(
      "hecaton run --stats s.json --histogram h.json --trace t.txt --timeline t.json"
      " --profile p.out --report r.html p");
  Json plain = Json::parse(read("plain.json"));
  Json observed = Json::parse(read("s.json"));
  observed["host"] = plain["host"];
  CHECK(observed == plain);
  CHECK(plain["requests"] > 0);
  CHECK(Json::parse(read("h.json"))["instructions"] == plain["instructions"]);
  CHECK(std::ranges::count(read("t.txt"), '\n') == plain["instructions"]);
  CHECK_CONTAINS(read("t.json"), "wake-up");
  CHECK_CONTAINS(read("p.out"), ") add\n");
  CHECK_CONTAINS(read("r.html"), "waiting for a reply from memory");
}

TEST_CASE_FIXTURE(Flat, "gdb runs the example machine forwards and backwards") {
  build_counting();
  write("script",
        "target remote | hecaton run --quiet --gdb - p\nbreak add if amount == 3\ncontinue\n"
        "break p.c:15\ncontinue\nprint total\nreverse-continue\ndelete\ncontinue\n");
  check_in_order(succeed("timeout -s KILL 100 gdb-multiarch -nx -batch -x script p 2>&1"),
                 {"add (amount=0x3)", "$1 = 36", "add (amount=0x3)", "exited normally"});
}

}  // namespace
}  // namespace hecaton::test
