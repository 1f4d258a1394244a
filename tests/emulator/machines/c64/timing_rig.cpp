#include "tests/emulator/machines/c64/timing_rig.hpp"

#include <fmt/format.h>

#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

constexpr Cycle start = 200'000;
constexpr isa::Register mark_register = 30;

/// Each script runs twice. The first time, half-way to the start, fills the caches.
constexpr std::string_view frame = R"(
unit{unit}:
        li $26, {start} / 2
8:      {set_up}
        mfspr $27, 0
        dsubu $27, $26, $27
        daddiu $27, $27, -4
        sleepfor $27
        {body}
        sync
        li $27, {start}
        bne $26, $27, 8b
        move $26, $27
7:      sleep
        b 7b
        nop
)";

std::string source_of(const std::map<u32, Rig::Script>& scripts) {
  std::string wake;
  std::string dispatch;
  std::string bodies;
  for (const auto& [unit, script] : scripts) {
    wake +=
        unit == 0 ? "" : fmt::format("dli $1, {} << 32; daddu $1, $1, $19; sd $0, 0($1)\n", unit);
    dispatch += fmt::format("li $1, {0}; beq $2, $1, unit{0}; nop\n", unit);
    bodies += fmt::format(frame, fmt::arg("unit", unit), fmt::arg("start", start),
                          fmt::arg("set_up", script.set_up), fmt::arg("body", script.body));
  }
  return fmt::format(R"(
        .macro mark; mfspr $30, 0; .endm
        dli $16, 0x10000000
        dli $17, 0x100100000
        daddiu $18, $sp, -1024
        dli $19, 0x10000000000
        mfspr $2, 1
        bnez $2, 1f
        nop
        {}
1:      {}
        halt
        {})",
                     wake, dispatch, bodies);
}

}  // namespace

Rig::Rig(const std::map<u32, Script>& scripts, const std::vector<std::string>& assignments)
    : config_(describe(assignments)) {
  const loader::Program program = link_assembly(source_of(scripts));
  before_ = run(program, {assignments, {.max_cycles = start}});
  after_ = run(program, {assignments});
  INFO(after_.explanation);
  REQUIRE(after_.outcome == Outcome::deadlocked());
}

Cycle Rig::mark(u32 unit) const {
  return value(unit, mark_register) - start;
}

u64 Rig::value(u32 unit, isa::Register number) const {
  const auto thread = std::ranges::find(after_.threads, unit, &ThreadStatus::id);
  REQUIRE(thread != after_.threads.end());
  return thread->registers[number];
}

u64 Rig::counted(std::string_view path) const {
  return after_.counter(path) - before_.counter(path);
}

std::vector<std::string> odd_chip() {
  return {"scratchpad.latency=3",      "sram.latency=27",        "sram.atomic_cycles=5",
          "dram.latency=51",           "dram.access_cycles=41",  "wake_latency=23",
          "crossbar.processor_fifo=4", "crossbar.memory_fifo=3", "signal_bus.latency=7",
          "latency.multiply=9",        "latency.divide=21",      "latency.fp_add=4",
          "latency.fp_multiply=8",     "latency.fp_convert=5",   "latency.fp_multiply_add=13",
          "latency.fp_divide=25",      "latency.fp_root=44"};
}

}  // namespace hecaton::test
