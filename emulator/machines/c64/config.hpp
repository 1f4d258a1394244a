#pragma once

#include <array>

#include "emulator/engine/cycle.hpp"
#include "emulator/engine/description.hpp"
#include "emulator/processor/config.hpp"
#include "isa/abi/c64.h"

namespace hecaton::c64 {

/// The keys of a Cyclops-64 description, with their standard values.
std::span<const Key> keys();

constexpr isa::Features features = [] {
  using enum isa::Features;
  return fpu | special_registers | sleep | supervisor | compare_and_swap | atomics | blocks | ssb |
         signal_bus;
}();

/// A description in the form that the chip reads. keys() says what each figure means.
struct Config {
  /// Throws InputError if the figures do not make a chip.
  explicit Config(const Description& description);

  u64 clock_hz;
  u32 processors;
  u32 units_per_processor;
  u64 stack_size;
  u32 reservations;
  Cycle wake_latency;

  struct InstructionCache {
    u32 processors;
    u64 size;
    u32 ways;
    u64 line_size;
  } icache;

  struct Scratchpad {
    u64 size;
    Cycle latency;
  } scratchpad;

  struct Sram {
    u64 bank_size;
    u64 interleave;
    Cycle latency;
    u32 access_cycles;
    u32 atomic_cycles;
  } sram;

  struct Dram {
    u32 banks;
    u64 bank_size;
    u32 subbanks;
    u64 interleave;
    Cycle latency;
    u32 access_cycles;
  } dram;

  struct Crossbar {
    u32 ports;
    u32 processor_fifo;
    u32 memory_fifo;
  } crossbar;

  struct Ssb {
    u32 sram_entries;
    u32 dram_entries;
    u32 ways;
  } ssb;

  struct SignalBus {
    u32 lines;
    Cycle latency;
  } signal_bus;

  Shape chips;
  struct Link {
    u64 width;
    Cycle latency;
  } link;

  /// By isa::Timing.
  std::array<Cycle, isa::timing_classes> result_latency;

  [[nodiscard]] u32 units() const { return processors * units_per_processor; }
  [[nodiscard]] u64 sram_size() const { return units() * (sram.bank_size - scratchpad.size); }
  [[nodiscard]] u64 dram_size() const { return dram.banks * dram.bank_size; }
  /// One way across the chip: nothing that one unit does reaches another's own state sooner.
  [[nodiscard]] Cycle transit() const;
};

}  // namespace hecaton::c64
