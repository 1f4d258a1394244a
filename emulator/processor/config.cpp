#include "emulator/processor/config.hpp"

#include <algorithm>
#include <bit>

#include "isa/abi/processor.h"
#include "loader/input.hpp"

namespace hecaton {
namespace {

constexpr auto processor_keys = [] {
  using enum Key::Origin;
  using enum Key::Kind;
  constexpr u64 slowest = 100'000;
  // clang-format off
  return std::to_array<Key>({
    {"clock_hz", ours, number, 500'000'000, 1, 1'000'000'000'000, "cycles per simulated second"},
    {"processors", ours, number, 16, 1, HECATON_MAX_PROCESSORS, "each runs one thread"},
    {"memory_size", ours, size, 1 * gib, 1 * mib, 64 * gib, "main memory, without the stacks"},
    {"stack_size", ours, size, 8 * mib, 64 * kib, 256 * mib, "a processor's stack window"},
    {"reservations", ours, number, 4, 1, 16, "words that one processor can hold with `ll`"},
    {"wake_latency", ours, number, 20, 2, slowest,
     "from a store's arrival at a wake-up port to the sleeper's next instruction"},
    {"cycles_per_instruction", ours, number, 1, 1, 64, "from one issue to the next, at least"},
    {"overlap", ours, number, 2, 0, 2,
     "accesses that stay in flight while a processor goes on: 0 none, 1 one store, 2 all"},
    {"processors_per_fpu", ours, number, 1, 1, HECATON_MAX_PROCESSORS, "how many share an FPU"},
    {"icache.size", ours, size, 0, 0, 16 * mib, "each processor's; with 0, fetching is free"},
    {"icache.ways", ours, number, 8, 1, 64, "lines in a set; the oldest is replaced"},
    {"icache.line_size", ours, size, 64, 8, transfer_bytes, "what a miss reads from memory"},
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
}();

void check(const ProcessorConfig& config, const Description& description) {
  const auto require = [&](bool condition, const char* problem) {
    if (!condition) {
      throw InputError(description.sources(), problem);
    }
  };
  const InstructionCache::Geometry& cache = config.instruction_cache;
  require(std::has_single_bit(cache.line_size), "icache.line_size must be a power of two");
  require(cache.size % (cache.ways * cache.line_size) == 0,
          "icache.size must be a multiple of icache.ways times icache.line_size");
  require(config.stack_size % (4 * kib) == 0, "stack_size must be a multiple of 4 KiB");
  require(config.main_memory.size % (4 * kib) == 0, "memory_size must be a multiple of 4 KiB");
}

}  // namespace

std::vector<Key> with_processor_keys(std::span<const Key> own) {
  std::vector<Key> keys(processor_keys.begin(), processor_keys.end());
  for (const Key& key : own) {
    const auto namesake = std::ranges::find(keys, key.name, &Key::name);
    if (namesake != keys.end()) {
      *namesake = key;
    } else {
      keys.push_back(key);
    }
  }
  return keys;
}

ProcessorConfig processor_config(const Description& description) {
  const auto count = [&](std::string_view key) { return static_cast<u32>(description[key]); };
  const ProcessorConfig config{
      .count = count("processors"),
      .clock_hz = description["clock_hz"],
      .reservations = count("reservations"),
      .wake_latency = description["wake_latency"],
      .cycles_per_instruction = description["cycles_per_instruction"],
      .overlap = static_cast<Overlap>(description["overlap"]),
      .processors_per_fpu = count("processors_per_fpu"),
      .result_latency = result_latencies(description),
      .instruction_cache = {description["icache.size"], count("icache.ways"),
                            description["icache.line_size"]},
      .main_memory = {HECATON_MEMORY_BASE, description["memory_size"], "memory", "memory_size"},
      .stack_size = description["stack_size"]};
  check(config, description);
  return config;
}

std::array<Cycle, isa::timing_classes> result_latencies(const Description& description) {
  using enum isa::Timing;
  std::array<Cycle, isa::timing_classes> latencies{};
  latencies.fill(1);
  for (const auto& [timing, key] : {std::pair{multiply, "latency.multiply"},
                                    {divide, "latency.divide"},
                                    {fp_add, "latency.fp_add"},
                                    {fp_multiply, "latency.fp_multiply"},
                                    {fp_convert, "latency.fp_convert"},
                                    {fp_multiply_add, "latency.fp_multiply_add"},
                                    {fp_divide, "latency.fp_divide"},
                                    {fp_root, "latency.fp_root"}}) {
    latencies[static_cast<std::size_t>(timing)] = description[key];
  }
  return latencies;
}

}  // namespace hecaton
