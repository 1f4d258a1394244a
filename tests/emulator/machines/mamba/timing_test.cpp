// Cycles on an idle mesh, worked out from the description.
#include <fmt/format.h>

#include "emulator/machines/mamba/config.hpp"
#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

using Keys = std::vector<std::string>;

constexpr std::array both_meshes = {"mamba", "mips64"};

Keys odd_mesh() {
  return {"core.pipeline=3",         "cache.hit=2",           "dram.latency=17",
          "network.core_latency=5",  "network.hop_latency=7", "network.board_latency=13",
          "network.payload_bits=30", "latency.divide=40",     "network.board_bits_per_cycle=36"};
}

/// From the body's first instruction to the one after it, the second time that it runs. $16 points
/// into `node`.
Cycle time_of(const std::string& machine, const std::string& body, u32 node = 0,
              const Keys& keys = {}) {
  const char* stop = machine == "mamba" ? "tac $1, ($sp); ld $1, 0($sp); move $1, $1" : "sleep";
  const Ran ran = run(link_assembly(fmt::format(R"(
      dli $16, ({} << 32) + 0x800000; li $17, 1; daddiu $sp, $sp, -8
   1: sync; mfspr $18, 0
      {}
      mfspr $19, 0; bnez $17, 1b; li $17, 0
      {})",
                                                node + 1, body, stop),
                                    machine),
                      {keys});
  REQUIRE(ran.outcome == Outcome::deadlocked());
  const isa::Registers& registers = ran.threads.at(0).registers;
  return registers[19] - registers[18] - describe(keys, machine)["core.pipeline"];
}

Cycle whole_passes(Cycle cycles, Cycle pipeline) {
  return (cycles + pipeline - 1) / pipeline * pipeline;
}

TEST_CASE("a lone thread retires one instruction per 5 cycles") {
  for (const std::string machine : both_meshes) {
    CHECK(time_of(machine, ".rept 20; daddu $8, $8, $9; .endr") == 100);
    CHECK(time_of(machine, "b 2f; nop; 2: dmult $8, $9; mflo $8") == 20);
    CHECK(time_of(machine, ".rept 20; nop; .endr", 0, odd_mesh()) == 60);
  }
}

TEST_CASE("a division holds the pipeline for 64 cycles, or half that for 32 bits") {
  CHECK(time_of("mamba", "ddivu $0, $8, $9") == 5 + 63);
  CHECK(time_of("mamba", "div $0, $8, $9") == 5 + 31);
  CHECK(time_of("mips64", "ddiv $0, $8, $9", 0, odd_mesh()) == 3 + 39);
}

TEST_CASE("a local load that hits is back for the next instruction") {
  for (const std::string machine : both_meshes) {
    CHECK(time_of(machine, "ld $8, 0($16); move $9, $8") == 10);
  }
}

TEST_CASE("a miss adds 11 cycles") {
  // With a pass of 2 cycles, one of the two parities shows the cycle exactly.
  for (const std::string machine : both_meshes) {
    for (const Cycle hit : {1UL, 2UL}) {
      const Keys keys = {"core.pipeline=2", fmt::format("cache.hit={}", hit)};
      CHECK(time_of(machine, "daddiu $16, $16, 32; ld $8, 0($16); move $9, $8", 0, keys) ==
            2 + whole_passes(hit + 11 + 1, 2) + 2);
    }
  }
}

struct Route {
  u32 node;
  u64 hops;
  u64 boards;
};

Cycle round_trip(const Description& machine, const Route& route, u64 request_bits, u64 reply_bits) {
  const u64 pace = route.boards == 0
                       ? 1
                       : machine["network.flit_bits"] / machine["network.board_bits_per_cycle"];
  const auto one_way = [&](u64 bits) {
    const u64 flits =
        (bits + machine["network.payload_bits"] - 1) / machine["network.payload_bits"];
    return (2 * machine["network.core_latency"]) + (route.hops * machine["network.hop_latency"]) +
           (route.boards * machine["network.board_latency"]) + ((flits - 1) * pace);
  };
  return one_way(request_bits) + machine["cache.hit"] + one_way(reply_bits);
}

TEST_CASE("neighbour and cross-board loads take what the description implies") {
  for (const std::string machine : both_meshes) {
    for (const Keys& keys :
         {Keys{}, Keys{"core.pipeline=2"}, Keys{"core.pipeline=3"}, odd_mesh()}) {
      const Description description = describe(keys, machine);
      const Cycle pipeline = description["core.pipeline"];
      for (const Route& route : {Route{1, 1, 0}, {4, 1, 0}, {5, 2, 0}, {2, 2, 1}, {7, 4, 1}}) {
        const Cycle trip = machine == "mamba" ? round_trip(description, route, 134, 134)
                                              : round_trip(description, route, 44, 67);
        INFO(machine, " to node ", route.node, " with a pass of ", pipeline);
        CHECK(time_of(machine, "ld $8, 0($16); move $9, $8", route.node, keys) ==
              whole_passes(trip, pipeline) + pipeline);
      }
    }
  }
  CHECK(round_trip(describe({}, "mamba"), {1, 1, 0}, 134, 134) == 2 * (3 + 4 + 3 + 2) + 1);
}

TEST_CASE("a remote load blocks only its use on Mamba, and its context on the comparison system") {
  CHECK(time_of("mamba", "ld $8, 0($16); nop", 1) == 10);
  CHECK(time_of("mips64", "ld $8, 0($16); nop", 1) == 25 + 5);
}

TEST_CASE("a remote store issues at once, and sync waits until it is known to be done") {
  CHECK(time_of("mamba", "sd $0, 0($16)", 1) == 5);
  CHECK(time_of("mamba", "sd $0, 0($16); sync", 1) == whole_passes(12 + 1 + 10, 5) + 5);
}

TEST_CASE("a link between boards carries 24 bits per cycle, and holds the sender back") {
  const auto burst = [](int stores) {
    return time_of("mamba", fmt::format(".rept {}; sd $0, 0($16); .endr; sync", stores), 2);
  };
  CHECK(burst(200) - burst(100) == 100 * 3 * 72 / 24);
  CHECK(time_of("mamba", ".rept 200; sd $0, 0($16); .endr", 2) > 180 * 9);
}

u64 cycles_for(const std::string& guest, const char* name, u64 parameter, const Keys& keys = {}) {
  const Ran ran = run(built_guest(guest), {keys, {}, {name, std::to_string(parameter)}});
  REQUIRE(ran.outcome == Outcome::exited(0));
  return std::stoul(ran.output);
}

TEST_CASE("5 threads fill a core, and more share it") {
  for (const std::string machine : both_meshes) {
    for (u64 threads = 1; threads <= 8; ++threads) {
      CHECK(cycles_for("cores." + machine, "hundred_passes", threads) ==
            100 * std::max<u64>(threads, 5));
    }
  }
}

TEST_CASE("a swap moves 32 words out and 32 in, once per quantum") {
  const auto node_at = [](Cycle limit) {
    return run(built_guest("cores.mamba"),
               {{"core.contexts=1", "mesh=1x1"}, {.max_cycles = limit}, {"spin_for_ever", "2"}})
        .counters.at("nodes.0");
  };
  // The last pass's own cycle, the swap, and 999 whole passes; one in a delay slot costs a pass
  // more.
  constexpr Cycle turn = 1 + 64 + (999 * 5);
  const Counter early = node_at(500'000);
  const Counter late = node_at(500'000 + (100 * turn));
  const u64 swaps = late.at("swaps").value - early.at("swaps").value;
  const u64 cycles = late.at("swap_cycles").value - early.at("swap_cycles").value;
  CHECK(swaps == 100);
  CHECK((cycles - (swaps * 65)) % 5 == 0);
  CHECK(cycles - (swaps * 65) <= 5 * swaps / 10);
}

TEST_CASE("the ready queue spills what it has no room for") {
  const auto spills = [](const char* threads) {
    return run(built_guest("cores.mamba"),
               {{"mesh=1x1", "core.quantum=20000", "core.ready_queue=9"},
                {.max_cycles = 5'000'000},
                {"spin_for_ever", threads}})
        .counter("nodes.0.spills");
  };
  CHECK(spills("16") == 0);
  CHECK(spills("18") > 0);
}

TEST_CASE("the comparison system pre-empts only with more threads than contexts") {
  const auto node_at = [](const char* threads, Cycle limit) {
    return run(built_guest("cores.mips64"),
               {{"mesh=1x1"}, {.max_cycles = limit}, {"spin_for_ever", threads}})
        .counter("nodes.0.scheduler_instructions");
  };
  CHECK(node_at("8", 3'000'000) == node_at("8", 1'000'000));
  CHECK(node_at("9", 3'000'000) > node_at("9", 1'000'000));
}

}  // namespace
}  // namespace hecaton::test
