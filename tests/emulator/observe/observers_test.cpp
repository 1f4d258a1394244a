#include <fmt/format.h>

#include "tests/emulator/machines/c64/random_program.hpp"
#include "tests/emulator/observe/watching.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

constexpr const char* team = "=team, \"<b>\"";

u64 sum_of(const Json& counts) {
  u64 sum = 0;
  for (const Json& count : counts) {
    sum += count.get<u64>();
  }
  return sum;
}

TEST_CASE("every counter is the same with each observer on or off" * doctest::test_suite("slow")) {
  for (const auto& [program, setup] : mixed_runs()) {
    const Json unobserved = watch(program, setup, {}).statistics;
    CHECK(unobserved["cycles"] == run(program, setup).totals.cycles);
    for (const char* name : {"histogram", "trace", "timeline", "profile", "report"}) {
      INFO(name, " on ", unobserved["machine"]["base"].dump(), unobserved["run"].dump());
      CHECK(Json::diff(watch(program, setup, {name}).statistics, unobserved).dump() == "[]");
    }
  }
}

TEST_CASE("the histogram, the trace and the statistics count the same instructions" *
          doctest::test_suite("slow")) {
  for (const auto& [program, setup] : mixed_runs()) {
    const Watched fast = watch(program, setup, {"histogram.json"});
    const Watched slow = watch(program, setup, {"histogram.json", "trace.jsonl"});
    const Json histogram = fast.json("histogram.json");
    const std::vector<Json> trace = slow.records("trace.jsonl");
    CHECK(histogram == slow.json("histogram.json"));
    CHECK(trace.size() == fast.statistics["instructions"]);
    CHECK(sum_of(histogram["mnemonics"]) == trace.size());
    CHECK(sum_of(histogram["classes"]) == trace.size());
    for (const char* region : {team, "left open"}) {
      CHECK(sum_of(histogram["regions"][region]["mnemonics"]) ==
            fast.statistics["regions"][region]["instructions"]);
    }
    for (const Json& thread : histogram["threads"]) {
      CHECK(sum_of(thread["mnemonics"]) == std::ranges::count_if(trace, [&](const Json& record) {
              return record["thread"] == thread["id"];
            }));
    }
    CHECK(std::ranges::is_sorted(trace, {},
                                 [](const Json& record) { return record["cycle"].get<u64>(); }));
  }
}

TEST_CASE("what a unit ran ahead and took back is not in the histogram") {
  for (u64 seed = 1; seed <= 20; ++seed) {
    Random random(seed);
    const loader::Program program = link_assembly(random_program(random, 6));
    const Setup setup{random_chip(random, 6), {.max_cycles = 50'000}};
    CHECK(watch(program, setup, {"histogram.csv"}).files.at("histogram.csv") ==
          watch(program, setup, {"histogram.csv", "profile"}).files.at("histogram.csv"));
  }
}

TEST_CASE("annulled and replayed instructions are not counted") {
  for (const char* machine : {"c64", "mamba", "mips64"}) {
    const loader::Program program = link_assembly(R"(
        li $8, 10; lui $9, 0x1010; dsll $9, $9, 4; ld $10, 0($9); and $10, $10, $10
     1: addiu $8, $8, -1; bnel $8, $0, 1b; xor $9, $9, $9
        li $2, 5205; syscall)",
                                                  machine);
    CHECK(watch(program, {}, {"histogram.json"}).json("histogram.json")["mnemonics"].dump() ==
          R"({"addiu":12,"bnel":10,"xor":9,"and":1,"dsll":1,"ld":1,"lui":1,"syscall":1})");
  }
}

TEST_CASE("a region's name stays text in the CSV") {
  const auto [program, setup] = mixed_runs().front();
  CHECK_CONTAINS(watch(program, setup, {"histogram.csv"}).files.at("histogram.csv"),
                 "\nregion,\"'=team, \"\"<b>\"\"\",atomic,lld,");
}

std::string trace_of(const std::string& body, const char* machine) {
  const std::string source =
      "dli $16, 0x100800000; li $8, 0x1234;" + body + "; li $2, 5205; syscall";
  return watch(link_assembly(source, machine), {}, {"trace.txt"}).files.at("trace.txt");
}

TEST_CASE("a trace line has the register written, the address, the value and the SSB's outcome") {
  const std::string trace = trace_of(
      "sh $8, 2($16); ld $9, 0($16); dmultu $8, $8; sswsr_r1 $10, $11, ($16); swlock_l $10, $11, "
      "($16)",
      "c64");
  for (const char* ending :
       {" $8=0x1234\n", " [0x100800002]<-0x1234\n", " $9=0x12340000 [0x100800000]\n",
        " hi=0x0 lo=0x14b5a90\n", " $10=0xffffffffffffffff [0x100800000] (failed)\n",
        " $10=0x0 [0x100800000] (ok)\n", " _start+0x4 "}) {
    CHECK_CONTAINS(trace, ending);
  }
}

TEST_CASE("a trace line has what a presence bit made of the access") {
  const std::string trace =
      trace_of("tac $9, ($16); ld $10, 0($16); vl $11, ($16); sd $8, 0($16)", "mamba");
  for (const char* ending : {" $9=0x1 [0x100800000] (emptied)\n", " [0x100800000] (waits)\n",
                             " [0x100800000] (read exception)\n", "<-0x1234 (forwarded)\n"}) {
    CHECK_CONTAINS(trace, ending);
  }
}

TEST_CASE("a filtered trace is the matching lines of the whole one" * doctest::test_suite("slow")) {
  const auto runs = mixed_runs();
  const auto records = [&](const observe::TraceFilter& filter) {
    std::vector<Json> all =
        watch(runs[0].first, runs[0].second, {"trace.jsonl"}, filter).records("trace.jsonl");
    all.at(0).erase("format");
    return all;
  };
  std::vector<Json> expected = records({});
  std::erase_if(expected, [](const Json& record) {
    return (record["thread"] != 2 && record["thread"] < 10) || record["cycle"] > 30'000 ||
           !record["symbol"].get<std::string>().starts_with("hammer");
  });
  CHECK(records({.threads = {{2, 2}, {10}}, .cycles = {{0, 30'000}}, .functions = {"hammer"}}) ==
        expected);
  CHECK(records({.regions = {team}}).size() ==
        watch(runs[0].first, runs[0].second, {}).statistics["regions"][team]["instructions"]);
}

TEST_CASE("each thread's cycles add up to the run, with no part negative") {
  for (const auto& [program, setup] : mixed_runs()) {
    const Json statistics = watch(program, setup, {}).statistics;
    for (const Json& thread : setup.settings.functional ? Json::array() : statistics["threads"]) {
      CHECK(sum_of(thread["cycles"]) == statistics["cycles"]);
      CHECK(std::ranges::all_of(thread["cycles"],
                                [&](const Json& part) { return part <= statistics["cycles"]; }));
    }
  }
}

TEST_CASE("the statistics name the most contended word, and say how fair the run was") {
  const Json statistics = watch(compile_c(R"(#include <c64.h>
      #include <tnt.h>
      TNT_SRAM long table[8];
      void add(int id, void* unused) { for (int n = 0; n < 999; n++) c64_add64(table + 3, 1); }
      int main(void) { tnt_parallel(8, add, 0); })"),
                                {}, {})
                              .statistics;
  CHECK(statistics["hot_addresses"][0]["symbol"] == "table+0x18");
  CHECK(statistics["hot_addresses"][0]["contention"] >
        statistics["contention"].get<u64>() * 9 / 10);
  double sum = 0;
  double squares = 0;
  for (const Json& thread : statistics["threads"]) {
    sum += thread["instructions"].get<double>();
    squares += thread["instructions"].get<double>() * thread["instructions"].get<double>();
  }
  CHECK(statistics["fairness"]["index"].get<double>() ==
        doctest::Approx(sum * sum / (8 * squares)));
}

TEST_CASE("the timeline's slices follow each other, with regions and wake-ups") {
  for (const auto& [program, setup] : mixed_runs()) {
    const Watched watched = watch(program, setup, {"timeline"});
    const Json timeline = watched.json("timeline");
    std::map<std::string, u64> lengths;
    std::map<std::string, u64> ends;
    for (const Json& event : timeline["traceEvents"]) {
      if (event["ph"] == "X") {
        u64& end = ends[event["pid"].dump() + ' ' + event["tid"].dump()];
        CHECK(event["args"]["cycle"] >= end);
        end = event["args"]["cycle"].get<u64>() + event["args"]["cycles"].get<u64>();
      }
      lengths[event["name"].get<std::string>()] +=
          event["ph"] == "X" ? event["args"]["cycles"].get<u64>() : 1;
    }
    CHECK(lengths[team] == watched.statistics["regions"][team]["cycles"]);
    CHECK(lengths["running"] + lengths["stalled"] + lengths["asleep"] >
          watched.statistics["cycles"]);
    CHECK(lengths["asleep"] > 0);
    CHECK((lengths["wake-up"] > 0 || program.machine == "mips64"));
  }
}

TEST_CASE("a deadlock names each wait's object, holder and backtrace, on every machine") {
  for (const std::string machine : {"c64", "mamba", "mips64"}) {
    for (const bool functional : {false, true}) {
      const Ran ran = run(built_guest("watched." + machine), {{}, {functional}, {"deadlock"}});
      for (const char* part :
           {"thread 0: waiting for the end of thread 1\n    in ", "    from case_deadlock at ",
            "thread 1: waiting for the mutex at 0x", " (forks+0x28), held by thread 2\n",
            " (forks), held by thread 1\n    in pthread_mutex_lock at ", "    from take_both at ",
            "    from dine at ", "threads 3-6: waiting for the semaphore at 0x",
            "(on the stack of thread 0)\n", "    from look_on at "}) {
        CHECK_CONTAINS(ran.explanation, part);
      }
    }
  }
}

TEST_CASE("a cycle limit explains a livelock in the same way") {
  const Ran ran = run(built_guest("watched"), {{}, {.max_cycles = 100'000}, {"livelock"}});
  CHECK_CONTAINS(ran.explanation, "thread 0: waiting for the spin lock at 0x");
  CHECK_CONTAINS(ran.explanation, "spun_on)\n    in pthread_spin_lock at ");
}

TEST_CASE("a fault has a backtrace, at any optimisation and through a null call") {
  for (const char* level : {"-O0", "-O2"}) {
    const Ran ran = run(compile_c(R"(void (*volatile nothing)(void);
        __attribute__((noinline)) int inner(void) { nothing(); return 1; }
        __attribute__((noinline)) int outer(int n) { volatile char a[n]; *a = inner(); return *a; }
        int main(int n, char** v) { return outer(n) + 1; })",
                                  {level}));
    for (const char* part :
         {"from inner at ", "guest.c:2\n  from outer at ", "guest.c:3\n  from main at "}) {
      CHECK_CONTAINS(ran.explanation, part);
    }
  }
}

}  // namespace
}  // namespace hecaton::test
