#pragma once

#include <array>
#include <span>
#include <vector>

#include "emulator/engine/cycle.hpp"
#include "emulator/engine/description.hpp"
#include "emulator/parts/instruction_cache.hpp"
#include "isa/row.hpp"

namespace hecaton {

/// A block of registers is never moved across a boundary of this many bytes in one transfer.
constexpr u64 transfer_bytes = 64;

/// What the generic port of the runtime needs, and the FPU that Linux programs do.
constexpr isa::Features standard_features = isa::Features::fpu | isa::Features::special_registers |
                                            isa::Features::sleep | isa::Features::supervisor;

/// Which of its transfers a processor leaves in flight while it goes on.
enum class Overlap : u8 {
  none,
  one_store,  ///< until its next transfer
  all,        ///< a scoreboard stalls the first use of a reply
};

/// A range of the address map.
struct MemoryRange {
  Address base = 0;
  u64 size = 0;
  /// For the message that a program does not fit: what it is called, and the key of its size.
  std::string_view name;
  std::string_view key;

  [[nodiscard]] bool holds(Address address) const { return address - base < size; }
  [[nodiscard]] Address end() const { return base + size; }
};

/// The processors of one chip, and their address map.
struct ProcessorConfig {
  isa::Features features = standard_features;
  /// What the machine calls a processor, and how the statistics describe the list of them.
  std::string_view title = "processor";
  std::string_view threads_meaning = "one entry per processor";
  u32 count = 1;
  /// How many such chips run the program, each with a memory of its own.
  u32 chips = 1;
  u64 clock_hz = 1;
  u32 reservations = 1;
  Cycle wake_latency = 1;

  Cycle cycles_per_instruction = 1;
  Overlap overlap = Overlap::all;
  u32 processors_per_fpu = 1;
  /// By isa::Timing.
  std::array<Cycle, isa::timing_classes> result_latency{};
  /// With a size of 0, fetching is free.
  InstructionCache::Geometry instruction_cache;
  u32 processors_per_cache = 1;

  MemoryRange main_memory;
  /// These may be empty. Both lie below main memory.
  MemoryRange sram;
  MemoryRange devices;
  u64 stack_size = 0;
  /// The top of each stack window.
  u64 scratchpad_size = 0;

  [[nodiscard]] Cycle latency_of(isa::Timing timing) const {
    return result_latency[static_cast<std::size_t>(timing)];
  }
};

/// The keys of the shared processor, followed by a machine's `own`. One of those replaces the
/// processor's key of the same name, and so can give it another standard value.
std::vector<Key> with_processor_keys(std::span<const Key> own);

/// From a description that has those keys. Throws InputError if the values do not go together.
ProcessorConfig processor_config(const Description& description);

/// From the keys named `latency.*`.
std::array<Cycle, isa::timing_classes> result_latencies(const Description& description);

}  // namespace hecaton
