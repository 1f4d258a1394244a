#include <algorithm>
#include <array>

#include "emulator/machines/mamba/config.hpp"

namespace hecaton::mamba {
namespace {

using enum Key::Origin;
using enum Key::Kind;

constexpr u64 slowest = 1000;

// clang-format off
constexpr auto common_keys = std::to_array<Key>({
  {"clock_hz", published, number, 25'000'000, 1, 1'000'000'000'000,
   "cycles per simulated second"},
  {"mesh", published, plane, Shape{4, 2}.pack(), 1, 32,
   "nodes across and down"},
  {"board", published, plane, Shape{2, 2}.pack(), 1, 32,
   "nodes on one board; links between boards are slower"},
  {"node_memory", ours, size, 512 * mib, 16 * mib, 2 * gib,
   "the range that each node owns"},
  {"stack_size", ours, size, 8 * mib, 64 * kib, gib,
   "the first thread's stack"},

  {"core.contexts", published, number, 8, 1, most_contexts,
   "threads that a core runs at once"},
  {"core.pipeline", published, number, 5, 2, 64,
   "from one pass of a context to its next"},
  {"latency.multiply", published, number, 1, 1, slowest,
   "a multiplication holds the pipeline this long"},
  {"latency.divide", published, number, 64, 1, slowest,
   "a 64-bit division does; one of 32 bits takes half"},

  {"cache.instruction_size", published, size, 16 * kib, 256, mib,
   "a node's instruction cache"},
  {"cache.data_size", published, size, 16 * kib, 256, mib,
   "its data cache"},
  {"cache.line_size", published, size, 32, 8, 256,
   "a line of any cache"},
  {"cache.hit", published, number, 1, 1, slowest,
   "a memory action holds the caches this long"},
  {"cache.fill", published, number, 2, 0, slowest,
   "what a miss adds to `dram.latency`; together the penalty of 11"},
  {"dram.latency", published, number, 9, 1, slowest,
   "from asking for a line to its first bits"},
  {"dram.bits_per_cycle", published, number, 256, 1, 4096,
   "what a channel moves"},
  {"dram.nodes_per_channel", published, number, 2, 1, 1024,
   "nodes that share one"},

  {"network.core_latency", published, number, 3, 1, slowest,
   "between a core and its router"},
  {"network.hop_latency", published, number, 4, 1, slowest,
   "from one router to the next"},
  {"network.flit_bits", published, number, 72, 1, 1024,
   "a flit, of which a link on a board moves one per cycle"},
  {"network.payload_bits", published, number, 58, 1, 1024,
   "how much of a message it carries"},
  {"network.board_latency", published, number, 6, 0, slowest,
   "what a link between boards adds"},
  {"network.board_bits_per_cycle", published, number, 24, 1, 1024,
   "what such a link moves"},
  {"network.buffer_flits", ours, number, 16, 1, 4096,
   "flits that can be on a link or wait at its end"},
  {"network.queue", ours, number, 4, 1, 1024,
   "messages that can wait between a core and a router, each way"},
});

constexpr auto mamba_keys = std::to_array<Key>({
  {"core.quantum", published, number, 1000, 1, u64{1} << 40,
   "passes, stalled ones included, after which a thread gives way"},
  {"core.ready_queue", published, number, 511, 0, mib,
   "frames that the ready queue holds before it spills to memory"},
  {"cache.presence_size", published, size, 4 * kib, 256, mib,
   "a node's presence-bit cache"},
  {"message.bits", published, number, 134, 1, 4096,
   "every message"},
});

constexpr auto mips64_keys = std::to_array<Key>({
  {"core.quantum", published, number, 200'000, 1, u64{1} << 40,
   "cycles after which a context is interrupted, if its node asks for that"},
  {"message.read_bits", published, number, 44, 1, 4096,
   "a read request"},
  {"message.write_bits", published, number, 95, 1, 4096,
   "a write request, or an `sc`"},
  {"message.reply_bits", published, number, 67, 1, 4096,
   "a reply"},
  {"message.cas_bits", published, number, 170, 1, 4096,
   "a compare-and-swap"},
});
// clang-format on

template <std::size_t count>
constexpr auto after_common(const std::array<Key, count>& own) {
  std::array<Key, common_keys.size() + count> all{};
  std::ranges::copy(own, std::ranges::copy(common_keys, all.begin()).out);
  return all;
}

constexpr auto all_mamba_keys = after_common(mamba_keys);
constexpr auto all_mips64_keys = after_common(mips64_keys);

}  // namespace

std::span<const Key> keys() {
  return all_mamba_keys;
}

std::span<const Key> comparison_keys() {
  return all_mips64_keys;
}

}  // namespace hecaton::mamba
