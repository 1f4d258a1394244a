#include <array>

#include "emulator/machines/c64/config.hpp"

namespace hecaton::c64 {
namespace {

using enum Key::Origin;
using enum Key::Kind;

constexpr u64 slowest = 100'000;

// clang-format off
constexpr auto all_keys = std::to_array<Key>({
  {"clock_hz", published, number, 500'000'000, 1, 1'000'000'000'000,
   "cycles per simulated second"},
  {"processors", published, number, 80, 1, C64_MAX_UNITS,
   "processors, each with one FPU and one crossbar port"},
  {"units_per_processor", published, number, 2, 1, 8,
   "thread units in a processor, each with one SRAM bank"},
  {"stack_size", ours, size, 8 * mib, 64 * kib, 256 * mib,
   "a unit's stack window, scratchpad included"},
  {"reservations", ours, number, 4, 1, 16,
   "words that one unit can hold with `ll`"},
  {"wake_latency", published, number, 20, 2, slowest,
   "from a store to a wake-up port to the sleeper's next instruction"},

  {"icache.processors", published, number, 5, 1, C64_MAX_UNITS,
   "processors that share an instruction cache"},
  {"icache.size", published, size, 32 * kib, 64, 16 * mib,
   "one instruction cache"},
  {"icache.ways", ours, number, 8, 1, 64,
   "lines in a set; the oldest is replaced"},
  {"icache.line_size", ours, size, 64, 8, transfer_bytes,
   "what a miss reads from memory"},

  {"scratchpad.size", ours, size, 16 * kib, 0, 1 * mib,
   "the part of each SRAM bank that is its unit's scratchpad"},
  {"scratchpad.latency", published, number, 2, 1, slowest,
   "load to use, in a unit's own scratchpad"},

  {"sram.bank_size", published, size, 32 * kib, 1 * kib, 2 * mib,
   "one bank, scratchpad included; the rest is global SRAM"},
  {"sram.interleave", published, size, 64, transfer_bytes, 64 * kib,
   "consecutive bytes of global SRAM in one bank"},
  {"sram.latency", published, number, 20, 2, slowest,
   "load to use, in global SRAM or another unit's scratchpad"},
  {"sram.access_cycles", published, number, 1, 1, 1000,
   "how long a word holds its bank"},
  {"sram.atomic_cycles", published, number, 3, 1, 1000,
   "how long an in-memory atomic holds its bank"},

  {"dram.banks", published, number, 4, 1, 64,
   "banks, each with one crossbar port"},
  {"dram.bank_size", published, size, 256 * mib, 1 * mib, 16 * gib,
   "one bank"},
  {"dram.subbanks", published, number, 4, 1, 64,
   "parts of a bank that serve requests at the same time"},
  {"dram.interleave", ours, size, 64, transfer_bytes, 1 * mib,
   "consecutive bytes in one sub-bank; the next are in the next bank"},
  {"dram.latency", published, number, 36, 2, slowest,
   "load to use"},
  {"dram.access_cycles", published, number, 32, 1, slowest,
   "how long a request of any kind holds its sub-bank"},

  {"crossbar.ports", published, number, 96, 2, u64{2} * C64_MAX_UNITS,
   "the most processors and DRAM banks that the chip can have together"},
  {"crossbar.processor_fifo", published, number, 7, 1, 256,
   "packets that can wait at a processor"},
  {"crossbar.memory_fifo", published, number, 7, 1, 256,
   "packets that can wait at a bank"},

  {"ssb.sram_entries", published, number, 16, 0, 4096,
   "entries in each SRAM bank's Synchronization State Buffer"},
  {"ssb.dram_entries", published, number, 1024, 0, 65'536,
   "entries in each DRAM bank's"},
  {"ssb.ways", published, number, 8, 1, 1024,
   "entries in a set; a smaller buffer is one set"},

  {"signal_bus.lines", published, number, 16, 0, C64_MAX_SIGNAL_LINES,
   "lines, each of which serves one barrier"},
  {"signal_bus.latency", ours, number, 10, 1, slowest,
   "from the last arrival to the waiters' next instruction"},

  {"chips", ours, volume, Shape{}.pack(), 1, 16,
   "chips in a 3D mesh"},
  {"link.width", published, number, 8, 1, 1024,
   "bytes that a link between chips carries in a cycle, each way"},
  {"link.latency", ours, number, 128, 1, slowest,
   "from a parcel's last byte leaving to its arrival at the next switch"},

  {"latency.multiply", ours, number, 6, 1, slowest, "integer multiplication"},
  {"latency.divide", ours, number, 34, 1, slowest, "integer division"},
  {"latency.fp_add", ours, number, 6, 1, slowest, "floating-point addition"},
  {"latency.fp_multiply", ours, number, 6, 1, slowest, "floating-point multiplication"},
  {"latency.fp_convert", ours, number, 6, 1, slowest, "conversion and rounding"},
  {"latency.fp_multiply_add", ours, number, 11, 1, slowest, "multiply-add"},
  {"latency.fp_divide", ours, number, 31, 1, slowest, "division; holds the FPU's divider"},
  {"latency.fp_root", ours, number, 57, 1, slowest, "square root; holds the FPU's divider"},
});
// clang-format on

}  // namespace

std::span<const Key> keys() {
  return all_keys;
}

}  // namespace hecaton::c64
