#include <fmt/format.h>

#include <cstring>

#include "emulator/engine/random.hpp"
#include "tests/emulator/machines/c64/ssb_script.h"
#include "tests/emulator/machines/c64/timing_rig.hpp"
#include "tests/isa/ssb_reference.hpp"
#include "tests/support/check.hpp"
#include "tests/support/encoding.hpp"

namespace hecaton::test {
namespace {

std::vector<std::string> buffers_of(u64 entries) {
  return {fmt::format("ssb.sram_entries={}", entries), fmt::format("ssb.dram_entries={}", entries)};
}

/// Most steps are ones that change something, or words would soon be stuck in one state.
step next_step(Random& random, u64 group, std::vector<SsbWord>& words) {
  const u64 index = (random.below(SCRIPT_WORDS / SCRIPT_GROUPS) * SCRIPT_GROUPS) + group;
  for (;;) {
    const SsbRequest request{
        static_cast<unsigned>(random.below(SSB_DO_CLAIM)),
        static_cast<unsigned>((group * SCRIPT_GROUP_SIZE) + random.below(SCRIPT_GROUP_SIZE)),
        1 + random.below(1000), random.below(4)};
    const SsbReply reply = apply_reference(words[index], request);
    if (reply.status != SSB_FAILED || random.below(16) == 0) {
      const i64 status = request.instruction == SSB_DO_UNLOCK_QUEUE ? SSB_OK : reply.status;
      return {request.thread, request.instruction, index, request.value, request.readers, status,
              reply.data,     words[index].value};
    }
  }
}

/// Returns the run's SSB counters.
Counter require_script_followed(const loader::Program& program, u64 seed, bool functional) {
  Random random(seed);
  std::vector<SsbWord> words(SCRIPT_WORDS);
  std::vector<step> expected;
  std::vector<step> steps;
  for (u64 index = 0; index < u64{SCRIPT_GROUPS} * SCRIPT_STEPS; ++index) {
    const step next = expected.emplace_back(next_step(random, index / SCRIPT_STEPS, words));
    steps.push_back({next.thread, next.instruction, next.word, next.value, next.readers});
  }
  Setup setup{buffers_of(seed % 5 == 4 ? 4 : seed % 3), {.functional = functional, .seed = seed}};
  setup.assignments.push_back(fmt::format("ssb.ways={}", 1 + (seed % 2)));
  setup.settings.max_cycles = 100'000'000;
  setup.input = bytes_of(steps);
  const Ran ran = run(program, setup);
  INFO("seed ", seed, ", functional: ", functional, "\n", ran.explanation);
  REQUIRE(ran.output.size() == setup.input.size());
  std::memcpy(steps.data(), ran.output.data(), ran.output.size());
  for (std::size_t index = 0; index < steps.size(); ++index) {
    INFO("step ", index, ", instruction ", steps[index].instruction);
    REQUIRE(steps[index].status == expected[index].status);
    REQUIRE(steps[index].data == expected[index].data);
    REQUIRE(steps[index].word_after == expected[index].word_after);
  }
  return ran.counters.at("ssb");
}

TEST_CASE("tiny buffers and the handler together behave as an unbounded SSB" *
          doctest::test_suite("slow")) {
  const loader::Program program = built_guest("ssb_script");
  std::map<std::string, u64> sums;
  for (u64 seed = 1; seed <= 60; ++seed) {
    for (const bool functional : {false, true}) {
      const Counter ssb = require_script_followed(program, seed, functional);
      for (const char* name : {"successes", "overflows", "traps", "promotions"}) {
        sums[name] += ssb.at(name).value;
      }
    }
  }
  for (const auto& sum : sums) {
    INFO(sum.first);
    CHECK(sum.second > 100);
  }
}

TEST_CASE("160 threads keep 40,960 entries alive in SRAM, and get the right sum" *
          doctest::test_suite("slow")) {
  passes("ssb_programs", {"many_live_entries", "0"}, 0);
}

TEST_CASE("160 threads keep 40,960 entries alive in DRAM, and get the right sum" *
          doctest::test_suite("slow")) {
  passes("ssb_programs", {"many_live_entries", "1"}, 0);
}

void passes_with_any_buffer(const std::string& name) {
  passes("ssb_programs", {name, "160"});
  passes("ssb_programs", {name, "2"}, 5);
  passes("ssb_programs", {name, "9"}, 5, buffers_of(1));
  passes("ssb_programs", {name, "9"}, 2, buffers_of(0));
}

TEST_CASE("write locks exclude, in every memory") {
  passes_with_any_buffer("write_locks");
}

TEST_CASE("read locks keep writers out") {
  passes_with_any_buffer("read_locks");
}

TEST_CASE("a single reader sleeps until its writer wakes it, on unit 0 too") {
  passes_with_any_buffer("sleeping_reader");
}

TEST_CASE("early and late readers all get a value, and leave no entry") {
  passes_with_any_buffer("many_readers");
}

TEST_CASE("unlocking a word that is not locked is a fault at that line, in the handler too") {
  for (const u64 entries : {16UL, 1UL}) {
    const Ran ran = run(built_guest("ssb_programs"), {buffers_of(entries), {}, {"stray_unlock"}});
    CHECK(ran.outcome.kind == Outcome::Kind::fault);
    CHECK_CONTAINS(ran.explanation, "unlock");
    CHECK_CONTAINS(ran.explanation, "at 0x10000");
    CHECK((ran.counter("ssb.traps") > 0) == (entries == 1));
  }
}

TEST_CASE("a store after an SSB instruction that traps waits for the handler") {
  passes("ssb_programs", {"precise_trap"});
}

Cycle time_of(const std::string& body, const std::vector<std::string>& chip) {
  const char* neighbour = "dli $20, 5 << 32; daddu $20, $20, $18";
  return Rig({{0, {body, neighbour}}}, chip).mark(0);
}

TEST_CASE("a successful SSB instruction costs what a load costs, in every memory") {
  for (const auto& chip : {std::vector<std::string>{}, odd_chip()}) {
    for (const char* base : {"$16", "$17", "$18", "$20"}) {
      const auto timed = [&](const char* body) {
        return time_of(fmt::format(fmt::runtime(body), base), chip);
      };
      const Cycle load = timed("ld $8, 0({0}); move $9, $8; mark");
      CHECK(timed("swlock_l $7, $8, ({0}); move $9, $8; mark; sunlock ({0})") == load);
      CHECK(timed("srlock_l $7, $8, ({0}); move $9, $7; mark; sunlock ({0})") == load);
      CHECK(timed("sswsr_w1 $7, $0, ({0}); move $9, $7; mark; sswsr_r1 $7, $8, ({0})") == load);
    }
  }
}

TEST_CASE("an SSB instruction does not block, and an unlock issues in one cycle") {
  CHECK(time_of("swlock_l $7, $8, ($16); mark; sunlock ($16)", {}) == 1);
  CHECK(Rig({{0, {"sunlock ($16); mark", "swlock_l $7, $8, ($16)"}}}).mark(0) == 1);
}

TEST_CASE("the counters give attempts, successes, overflows and peak occupancy") {
  // The words share a bank. The second lock on the first word fails, and the third word overflows.
  const Ran ran = run(link_assembly(R"(
      dli $16, 0x10000000; daddiu $17, $16, 8; daddiu $18, $16, 16
      sswsr_w1 $8, $0, ($16); swlock_l $8, $9, ($16); swlock_l $8, $9, ($17)
      swlock_l $8, $9, ($18))"),
                      {buffers_of(2)});
  CHECK(ran.counter("ssb.attempts") == 4);
  CHECK(ran.counter("ssb.successes") == 2);
  CHECK(ran.counter("ssb.by_instruction.swlock_l.attempts") == 3);
  CHECK(ran.counter("ssb.overflows") == 1);
  CHECK(ran.counter("ssb.peak_sram_entries") == 2);
  CHECK(ran.counter("ssb.peak_dram_entries") == 0);
  CHECK(ran.outcome.kind == Outcome::Kind::fault);
}

TEST_CASE("a set overflows when its ways are taken, though its buffer has room") {
  const auto overflows = [](int stride) {
    return run(link_assembly(fmt::format("dli $16, 0x10000000; .rept 3; sswsr_w1 $8, $0, ($16);"
                                         "daddiu $16, $16, {}; .endr; halt",
                                         stride)),
               {{"ssb.sram_entries=4", "ssb.ways=2"}})
        .counter("ssb.overflows");
  };
  CHECK(overflows(8) == 0);
  CHECK(overflows(16) == 1);
}

}  // namespace
}  // namespace hecaton::test
