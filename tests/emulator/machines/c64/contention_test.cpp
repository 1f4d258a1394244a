// The four sources of contention in the memory system, and the shared FPU. Each test runs on the
// standard chip and on an odd one, and works its cycles out from the description.
#include <fmt/format.h>

#include "emulator/machines/c64/machine.hpp"
#include "tests/emulator/machines/c64/timing_rig.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

std::vector<std::vector<std::string>> chips() {
  return {{}, odd_chip()};
}

std::string times(u64 count, const char* instruction) {
  return fmt::format(".rept {}; {}; .endr; ", count, instruction);
}

TEST_CASE("a full processor FIFO stalls its units") {
  for (const auto& chip : chips()) {
    // Two units send a packet per cycle each and the port passes one, so the FIFO holds t packets
    // before cycle t. The second unit's packet of cycle slots - 1 is the first with no room; it
    // gets in one cycle later.
    const u64 slots = describe(chip)["crossbar.processor_fifo"];
    const auto stores = [&](u64 count) {
      return Rig({{0, {times(count, "sd $0, 0($16)") + "mark"}},
                  {1, {times(count, "sd $0, 128($16)") + "mark"}}},
                 chip);
    };
    CHECK(stores(slots - 1).mark(1) == slots - 1);
    CHECK(stores(slots - 1).contention() == 0);
    const Rig full = stores(slots);
    CHECK(full.mark(0) == slots);
    CHECK(full.mark(1) == slots + 1);
    CHECK(full.counted("congestion.processor_fifo.contention") == 1);
    CHECK(full.counted("threads.1.cycles.processor_fifo") == 1);
    CHECK(full.contention() == 1);
  }
}

TEST_CASE("packets for one output port pass one per cycle") {
  for (const auto& chip : chips()) {
    // Banks 0 and 1 share a port; bank 2 has another.
    const auto load = [](int bank) {
      return Rig::Script{fmt::format("ld $8, {}($16); move $9, $8; mark", 64 * bank)};
    };
    const Rig rig({{0, load(0)}, {2, load(1)}, {4, load(0)}, {6, load(2)}}, chip);
    const Cycle idle = rig.config().sram.latency + 1;
    CHECK(rig.mark(0) == idle);
    CHECK(rig.mark(2) == idle + 1);
    CHECK(rig.mark(4) == idle + 2);
    CHECK(rig.mark(6) == idle);
    CHECK(rig.counted("congestion.crossbar_port.wait_cycles") == 1 + 2);
    CHECK(rig.contention() == 2);
  }
}

TEST_CASE("a full memory FIFO blocks the input that wants it, and all behind") {
  for (const auto& chip : chips()) {
    // Unit 0 puts one request into service at a DRAM sub-bank and fills the FIFO. Unit 2's store
    // gets in when the second request leaves it; its load of idle SRAM is next, a cycle later.
    const u64 slots = describe(chip)["crossbar.memory_fifo"];
    const auto behind = [&](u64 stores) {
      return Rig(
          {{0, {times(stores, "sd $0, 0($17)")}},
           {2, {times(slots + 1, "nop") + "sd $0, 0($17); ld $8, 0($16); move $9, $8; mark"}}},
          chip);
    };
    const Rig with_room = behind(slots);
    const c64::Config& config = with_room.config();
    CHECK(with_room.mark(2) == slots + 2 + config.sram.latency + 1);
    CHECK(with_room.counted("congestion.memory_fifo.contention") == 0);
    const Rig full = behind(slots + 1);
    CHECK(full.mark(2) == config.dram.access_cycles + 1 + config.sram.latency + 1);
    CHECK(full.counted("congestion.memory_fifo.contention") == 1);
    CHECK(full.counted("congestion.memory_fifo.wait_cycles") ==
          config.dram.access_cycles - (slots + 1));
  }
}

TEST_CASE("a busy DRAM sub-bank holds requests for itself, and not for its neighbours") {
  for (const auto& chip : chips()) {
    // Lines go round the four banks, then the four sub-banks.
    const auto load = [](const char* delay, int line) {
      return Rig::Script{fmt::format("{} ld $8, {}($17); move $9, $8; mark", delay, 64 * line)};
    };
    const Rig rig({{0, load("", 0)}, {2, load("nop;", 16)}, {4, load("nop; nop;", 4)}}, chip);
    const c64::Config::Dram& dram = rig.config().dram;
    CHECK(rig.mark(0) == dram.latency + 1);
    CHECK(rig.mark(2) == dram.access_cycles + dram.latency + 1);
    CHECK(rig.mark(4) == 2 + dram.latency + 1);
    CHECK(rig.counted("dram_banks.0.wait_cycles") == dram.access_cycles - 1);
    CHECK(rig.contention() == 1);
  }
}

TEST_CASE("an atomic holds its SRAM bank, and a load does not") {
  for (const auto& chip : chips()) {
    const Rig::Script follower{"nop; ld $8, 8($16); move $9, $8; mark"};
    const Rig atomic({{0, {"amoadd.d.nr $0, ($16)"}}, {2, follower}}, chip);
    const c64::Config::Sram& sram = atomic.config().sram;
    CHECK(atomic.mark(2) == sram.atomic_cycles + sram.latency + 1);
    CHECK(atomic.counted("congestion.bank.contention") == 1);
    CHECK(Rig({{0, {"ld $8, 0($16)"}}, {2, follower}}, chip).mark(2) == 1 + sram.latency + 1);
  }
}

TEST_CASE("a unit's own scratchpad does not wait for its bank") {
  const Rig rig({{0, {"nop; ld $8, 0($18); move $9, $8; mark"}}, {2, {"amoadd.d.nr $0, ($16)"}}});
  CHECK(rig.mark(0) == 1 + 2 + 1);
}

TEST_CASE("a unit does not contend with itself") {
  const Rig rig({{0, {times(40, "sd $0, 0($17)") + "div.d $f0, $f1, $f1; div.d $f2, $f1, $f1"}}});
  CHECK(rig.counted("threads.0.cycles.processor_fifo") > 0);
  CHECK(rig.contention() == 0);
}

TEST_CASE("arbitration takes every asker in turn") {
  std::map<u32, Rig::Script> scripts;
  for (u32 unit = 0; unit < 160; ++unit) {
    scripts[unit] = {"1: sd $0, 0($16); bnez $8, 1b; daddiu $8, $8, -1; sync; mark", "li $8, 99"};
  }
  const Rig rig(scripts);
  for (u32 unit = 0; unit < 160; ++unit) {
    // All finish within the last few of 100 rounds of 160 cycles.
    CHECK(rig.mark(unit) > 96 * 160);
    CHECK(rig.mark(unit) <= (100 * 160) + 20);
  }
}

TEST_CASE("the units of a processor share one FPU") {
  for (const auto& chip : chips()) {
    const Rig::Script add{"add.d $f0, $f1, $f2; mov.d $f3, $f0; mark"};
    const Rig adding({{0, add}, {1, add}, {2, add}}, chip);
    const Cycle idle = c64::design(adding.config()).processors.latency_of(isa::Timing::fp_add) + 1;
    CHECK(adding.mark(0) == idle);
    CHECK(adding.mark(1) == idle + 1);
    CHECK(adding.mark(2) == idle);
    CHECK(adding.counted("congestion.fpu.contention") == 1);

    const Rig::Script divide{"div.d $f0, $f1, $f2; mov.d $f3, $f0; mark"};
    const Rig dividing({{0, divide}, {1, divide}}, chip);
    CHECK(dividing.mark(1) ==
          (2 * c64::design(dividing.config()).processors.latency_of(isa::Timing::fp_divide)) + 1);
  }
}

}  // namespace
}  // namespace hecaton::test
