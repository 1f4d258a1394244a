#include "emulator/machines/c64/config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "loader/input.hpp"

namespace hecaton::c64 {
namespace {

constexpr u64 largest_dram = 64 * gib;
constexpr u64 most_units_in_all = 655'360;

u32 count(const Description& description, std::string_view key) {
  return static_cast<u32>(description[key]);
}

void check(const Config& config, const Description& description) {
  const auto require = [&](bool condition, const std::string& problem) {
    if (!condition) {
      throw InputError(description.sources(), problem);
    }
  };
  require(config.units() <= C64_MAX_UNITS,
          fmt::format("processors times units_per_processor is {}; the most is {}", config.units(),
                      C64_MAX_UNITS));
  require(u64{config.chips.count()} * config.units() <= most_units_in_all,
          fmt::format("the chips have more than {} thread units in all", most_units_in_all));
  require(config.processors + config.dram.banks <= config.crossbar.ports,
          fmt::format("{} processors and {} DRAM banks do not fit the {} of crossbar.ports",
                      config.processors, config.dram.banks, config.crossbar.ports));
  for (const char* key : {"icache.line_size", "sram.interleave", "dram.interleave"}) {
    require(std::has_single_bit(description[key]), fmt::format("{} must be a power of two", key));
  }
  require(config.icache.size % (config.icache.ways * config.icache.line_size) == 0,
          "icache.size must be a multiple of icache.ways times icache.line_size");
  require(config.scratchpad.size % transfer_bytes == 0, "scratchpad.size must be a multiple of 64");
  require(config.scratchpad.size < config.sram.bank_size,
          "scratchpad.size must be smaller than sram.bank_size");
  require(config.scratchpad.size <= config.stack_size,
          "scratchpad.size must not be larger than stack_size");
  require(config.stack_size % (4 * kib) == 0, "stack_size must be a multiple of 4 KiB");
  require((config.sram.bank_size - config.scratchpad.size) % config.sram.interleave == 0,
          "sram.bank_size less scratchpad.size must be a multiple of sram.interleave");
  require(config.dram.bank_size % (config.dram.subbanks * config.dram.interleave) == 0,
          "dram.bank_size must be a multiple of dram.subbanks times dram.interleave");
  for (const char* key : {"ssb.sram_entries", "ssb.dram_entries"}) {
    require(description[key] < config.ssb.ways || description[key] % config.ssb.ways == 0,
            fmt::format("{} must be a multiple of ssb.ways, or fewer", key));
  }
  require(config.dram_size() <= largest_dram,
          "dram.banks times dram.bank_size must not pass " + describe_size(largest_dram));
}

}  // namespace

Config::Config(const Description& description)
    : clock_hz(description["clock_hz"]),
      processors(count(description, "processors")),
      units_per_processor(count(description, "units_per_processor")),
      stack_size(description["stack_size"]),
      reservations(count(description, "reservations")),
      wake_latency(description["wake_latency"]),
      icache{.processors = count(description, "icache.processors"),
             .size = description["icache.size"],
             .ways = count(description, "icache.ways"),
             .line_size = description["icache.line_size"]},
      scratchpad{.size = description["scratchpad.size"],
                 .latency = description["scratchpad.latency"]},
      sram{.bank_size = description["sram.bank_size"],
           .interleave = description["sram.interleave"],
           .latency = description["sram.latency"],
           .access_cycles = count(description, "sram.access_cycles"),
           .atomic_cycles = count(description, "sram.atomic_cycles")},
      dram{.banks = count(description, "dram.banks"),
           .bank_size = description["dram.bank_size"],
           .subbanks = count(description, "dram.subbanks"),
           .interleave = description["dram.interleave"],
           .latency = description["dram.latency"],
           .access_cycles = count(description, "dram.access_cycles")},
      crossbar{.ports = count(description, "crossbar.ports"),
               .processor_fifo = count(description, "crossbar.processor_fifo"),
               .memory_fifo = count(description, "crossbar.memory_fifo")},
      ssb{.sram_entries = count(description, "ssb.sram_entries"),
          .dram_entries = count(description, "ssb.dram_entries"),
          .ways = count(description, "ssb.ways")},
      signal_bus{.lines = count(description, "signal_bus.lines"),
                 .latency = description["signal_bus.latency"]},
      chips(Shape::unpack(description["chips"])),
      link{.width = description["link.width"], .latency = description["link.latency"]},
      result_latency(result_latencies(description)) {
  check(*this, description);
}

Cycle Config::transit() const {
  return std::min({sram.latency, dram.latency, wake_latency}) / 2;
}

}  // namespace hecaton::c64
