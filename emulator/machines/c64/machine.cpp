#include "emulator/machines/c64/machine.hpp"

#include "emulator/drivers/cluster.hpp"
#include "emulator/machines/c64/crossbar_memory.hpp"
#include "emulator/machines/c64/links/chip_mesh.hpp"

namespace hecaton::c64 {
namespace {

ProcessorConfig thread_units(const Config& config) {
  return {.features = features,
          .title = "unit",
          .threads_meaning = "one entry per thread unit",
          .count = config.units(),
          .chips = config.chips.count(),
          .clock_hz = config.clock_hz,
          .reservations = config.reservations,
          .wake_latency = config.wake_latency,
          .processors_per_fpu = config.units_per_processor,
          .result_latency = config.result_latency,
          .instruction_cache = {config.icache.size, config.icache.ways, config.icache.line_size},
          .processors_per_cache = config.icache.processors * config.units_per_processor,
          .main_memory = {C64_DRAM_BASE, config.dram_size(), "DRAM", "dram.bank_size"},
          .sram = {C64_SRAM_BASE, config.sram_size(), "global SRAM", "sram.bank_size"},
          .devices = {C64_SWITCH_BASE, u64{config.units()} * C64_SWITCH_STRIDE},
          .stack_size = config.stack_size,
          .scratchpad_size = config.scratchpad.size};
}

std::unique_ptr<Machine> build(const Description& description, const Launch& launch) {
  Config config(description);
  if (config.chips.count() == 1) {
    return std::make_unique<ChipMachine>(design(config), launch);
  }
  if (launch.settings.functional) {
    // A functional chip retires one instruction in a cycle, so it needs long windows.
    config.link.latency = 16384;
  }
  return std::make_unique<Cluster>(design(config), launch, [&](const Cluster::Chips& chips) {
    std::vector<ASwitch*> switches;
    for (const auto& chip : chips) {
      switches.push_back(&Chip::of(chip->platform()).a_switch());
    }
    return std::make_unique<ChipMesh>(config, std::move(switches));
  });
}

}  // namespace

Design design(const Config& config) {
  return {thread_units(config),
          [](TimedProcessors& units) { return std::make_unique<CrossbarMemory>(units); },
          [config](Platform& platform) { return std::make_unique<Chip>(config, platform); }};
}

MachineType machine_type() {
  return {.name = "c64",
          .summary = "Cyclops-64: 160 thread units on a crossbar, with no data cache",
          .features = features,
          .keys = keys(),
          .check = [](const Description& description) { const Config checked(description); },
          .build = build};
}

}  // namespace hecaton::c64
