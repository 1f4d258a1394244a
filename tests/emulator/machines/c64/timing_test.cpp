// Cycles on an idle chip. An instruction that uses a result issues `latency` cycles after the one
// that makes it, and the mark after it one cycle later.
#include <fmt/format.h>

#include "tests/emulator/machines/c64/timing_rig.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

Cycle alone(const std::string& body, const std::vector<std::string>& chip = {}) {
  return Rig({{0, {body + "; mark", "dli $20, 5 << 32; daddu $20, $20, $18"}}}, chip).mark(0);
}

Cycle load_to_use(const char* base, const std::vector<std::string>& chip = {}) {
  return alone(fmt::format("ld $8, 0({}); move $9, $8", base), chip) - 1;
}

TEST_CASE("independent instructions issue one per cycle, taken branches too") {
  CHECK(alone("nop") == 1);
  CHECK(alone("daddu $8, $9, $9; daddu $8, $8, $8; b 1f; nop; nop; 1:") == 4);
}

TEST_CASE("a load takes 2 cycles from the scratchpad, 20 from SRAM and 36 from DRAM") {
  CHECK(load_to_use("$18") == 2);
  CHECK(load_to_use("$16") == 20);
  CHECK(load_to_use("$20") == 20);
  CHECK(load_to_use("$17") == 36);
}

TEST_CASE("load latencies follow the description") {
  const c64::Config config(describe(odd_chip()));
  CHECK(load_to_use("$18", odd_chip()) == config.scratchpad.latency);
  CHECK(load_to_use("$16", odd_chip()) == config.sram.latency);
  CHECK(load_to_use("$20", odd_chip()) == config.sram.latency);
  CHECK(load_to_use("$17", odd_chip()) == config.dram.latency);
}

TEST_CASE("the stack below the scratchpad has DRAM's timing") {
  CHECK(alone("ld $8, -16384($sp); move $9, $8") - 1 == 2);
  CHECK(alone("ld $8, -16392($sp); move $9, $8") - 1 == 36);
}

TEST_CASE("loads do not block, and only the first use waits") {
  CHECK(alone("ld $8, 0($16); ld $9, 64($16); nop") == 3);
  CHECK(alone("ld $8, 0($16); ld $9, 64($16); daddu $10, $8, $9") == 1 + 20 + 1);
}

TEST_CASE("an instruction waits for a load into its own destination, unless that is $zero") {
  CHECK(alone("ld $8, 0($16); li $8, 1") == 20 + 1);
  CHECK(alone("ld $ra, 0($16); bal 1f; nop; 1:") == 20 + 2);
  CHECK(alone("ld $0, 0($16); nop") == 2);
}

TEST_CASE("an atomic on the unit's own scratchpad first waits for its stores") {
  CHECK(alone("sd $0, 0($17); amoadd.d.nr $0, ($18)") == 36 + 3);
}

TEST_CASE("a store issues in one cycle, and sync waits for it") {
  CHECK(alone("sd $0, 0($17)") == 1);
  CHECK(alone("sd $0, 0($17); sync") == 36 + 1);
  CHECK(alone("sd $0, 0($18); sync") == 2);
}

/// What `body` adds to one use of the first unit's cycles.
u64 cycles_spent(const std::string& use, const std::string& body) {
  const auto spent = [&](const std::string& code) {
    return Rig({{0, {code + "; mark"}}}).counted("threads.0.cycles." + use);
  };
  return spent(body) - spent("nop");
}

TEST_CASE("a stall is charged to memory until the last reply that the instruction needs") {
  CHECK(cycles_spent("memory", "ld $8, 0($16); move $9, $8") == 20 - 1);
  CHECK(cycles_spent("memory", "ld $8, 0($16); ld $9, 0($17); move $10, $8; move $10, $9") ==
        (1 + 36) - 3);
  CHECK(cycles_spent("memory", "ld $8, 0($18); move $9, $8") == 0);
  CHECK(cycles_spent("result", "ld $8, 0($16); move $9, $8") == 0);
}

TEST_CASE("a stall for the scratchpad or for arithmetic is charged to results") {
  CHECK(cycles_spent("result", "ld $8, 0($18); move $9, $8") == 2 - 1);
  CHECK(cycles_spent("result", "dmult $8, $9; mflo $10") == describe({})["latency.multiply"] - 1);
}

TEST_CASE("a sync's wait is charged to fences") {
  CHECK(cycles_spent("fence", "sd $0, 0($17); sync") == 36 - 1);
}

TEST_CASE("each class of result takes the latency that the description gives it") {
  const Description description = describe(odd_chip());
  for (const auto& [key, body] : std::map<std::string, std::string>{
           {"latency.multiply", "dmult $8, $9; mflo $10"},
           {"latency.divide", "ddiv $0, $8, $9; mfhi $10"},
           {"latency.fp_add", "sub.d $f0, $f1, $f2; mov.d $f3, $f0"},
           {"latency.fp_multiply", "mul.s $f0, $f1, $f2; mfc1 $8, $f0"},
           {"latency.fp_convert", "cvt.d.l $f0, $f1; sdc1 $f0, 0($18)"},
           {"latency.fp_multiply_add", "madd.d $f0, $f1, $f2, $f3; neg.d $f4, $f0"},
           {"latency.fp_divide", "div.d $f0, $f1, $f2; mov.d $f3, $f0"},
           {"latency.fp_root", "sqrt.d $f0, $f1; mov.d $f3, $f0"}}) {
    CHECK(alone(body, odd_chip()) == description[key] + 1);
  }
}

TEST_CASE("the words of an ldm arrive one cycle apart") {
  CHECK(alone("ldm $8, 8, ($17); move $1, $8") == 36 + 1);
  CHECK(alone("ldm $8, 8, ($17); move $1, $15") == 36 + 7 + 1);
  CHECK(alone("ldm $8, 8, ($18); move $1, $15") == 2 + 7 + 1);
}

TEST_CASE("a sleeper issues again 20 cycles after the store that wakes it") {
  const Rig rig({{0, {"sleep; mark"}}, {7, {"nop; nop; sd $0, 0($19)"}}});
  CHECK(rig.mark(0) == 2 + 20);
  CHECK(rig.counted("threads.0.cycles.executing") < 20);
}

TEST_CASE("a wake-up that comes before the sleep is kept, once") {
  const Rig rig({{0, {".rept 30; nop; .endr; li $8, 50; sleep; sleepfor $8; mark"}},
                 {7, {"sd $0, 0($19); sd $0, 0($19)"}}});
  CHECK(rig.mark(0) == 30 + 3 + 50);
}

TEST_CASE("a wake-up cuts a timed sleep short") {
  const Rig rig({{0, {"li $8, 5000; sleepfor $8; mark"}}, {7, {"sd $0, 0($19)"}}}, odd_chip());
  CHECK(rig.mark(0) == rig.config().wake_latency);
}

TEST_CASE("a signal line drops for everyone at once, after the last one's stores") {
  const char* wait = "sigarrive $8, $0; sigread $9; sigwait $0; mark";
  const Rig rig({{0, {wait, "li $8, 3; sigarm $0, $8"}},
                 {40, {wait}},
                 {159, {std::string("sd $0, 0($16);") + wait}}},
                odd_chip());
  for (const u32 unit : {0U, 40U, 159U}) {
    CHECK(rig.mark(unit) == rig.config().sram.latency + rig.config().signal_bus.latency);
    CHECK(rig.value(unit, 8) == (unit == 159 ? 1 : 0));
    CHECK(rig.value(unit, 9) == 1);
  }
}

TEST_CASE("a system call waits for the unit's stores, and then crosses the chip twice") {
  CHECK(alone("li $2, 5038; syscall") == 1 + 20);
  CHECK(alone("sd $0, 0($17); li $2, 5038; syscall") == 36 + 20);
}

TEST_CASE("an instruction-cache miss costs the read of a line, and a hit nothing") {
  const std::string source =
      "nop; .balign 64; .rept 15; nop; .endr; mfspr $8, 0; mfspr $9, 0;"
      "mfspr $10, 0; sleep";
  const Ran ran = run(link_assembly(source));
  const isa::Registers& registers = ran.threads.at(0).registers;
  CHECK(registers[9] - registers[8] == 1 + 36 + 7);
  CHECK(registers[10] - registers[9] == 1);
  CHECK(ran.counter("instruction_caches.0.fills") == 3);
}

TEST_CASE("a full set gives up its oldest line, however often that was used") {
  // The loop's first line is used before each of two others, in a cache of two lines.
  const Ran ran = run(link_assembly(R"(
        li $8, 99
1:      jal 2f; nop; jal 3f; nop
        bnez $8, 1b; daddiu $8, $8, -1
        sleep
        .balign 64
2:      jr $ra; nop
        .balign 64
3:      jr $ra; nop)"),
                      {{"icache.size=128", "icache.ways=2"}});
  // Keeping the line used last would cost two fills a round; dropping the oldest costs three.
  CHECK(ran.counter("instruction_caches.0.fills") == 1 + (100 * 3));
}

TEST_CASE("five processors share an instruction cache") {
  const Ran ran = run(link_assembly(R"(
        dli $8, 0x10900000000; sd $0, 0($8); dli $8, 0x10a00000000; sd $0, 0($8)
1:      sleep; b 1b; nop)"),
                      {.settings = {.max_cycles = 1000}});
  CHECK(ran.counter("threads.9.cycles.instruction_fetch") == 0);
  CHECK(ran.counter("threads.10.cycles.instruction_fetch") == 36 + 7);
}

/// Gigabytes per simulated second, when 32 units go through DRAM a line each in turn.
double dram_bandwidth(const char* access, double bytes) {
  constexpr u32 readers = 32;
  constexpr u32 rounds = 1000;
  std::map<u32, Rig::Script> scripts;
  for (u32 reader = 0; reader < readers; ++reader) {
    scripts[2 * reader] = {
        fmt::format("1: {}; daddiu $20, $20, {}; bnez $21, 1b; daddiu $21, $21, -1; sync; mark",
                    access, 64 * readers),
        fmt::format("daddiu $20, $17, {}; li $21, {}", 64 * reader, rounds - 1)};
  }
  const Rig rig(scripts);
  Cycle last = 0;
  for (const auto& script : scripts) {
    last = std::max(last, rig.mark(script.first));
  }
  const double seconds = static_cast<double>(last) / static_cast<double>(rig.config().clock_hz);
  return readers * rounds * bytes / seconds / 1e9;
}

TEST_CASE("DRAM streams at 2 GB/s by words and 16 GB/s by ldm and stm") {
  CHECK(dram_bandwidth("ld $8, 0($20)", 8) == doctest::Approx(2).epsilon(0.01));
  CHECK(dram_bandwidth("sd $8, 0($20)", 8) == doctest::Approx(2).epsilon(0.01));
  CHECK(dram_bandwidth("ldm $8, 8, ($20)", 64) == doctest::Approx(16).epsilon(0.01));
  CHECK(dram_bandwidth("stm $8, 8, ($20)", 64) == doctest::Approx(16).epsilon(0.01));
}

}  // namespace
}  // namespace hecaton::test
