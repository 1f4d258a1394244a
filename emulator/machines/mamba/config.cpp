#include "emulator/machines/mamba/config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "loader/input.hpp"

namespace hecaton::mamba {
namespace {

u64 divide_up(u64 total, u64 part) {
  return (total + part - 1) / part;
}

void check(const Config& config, const Description& description) {
  const auto require = [&](bool condition, const std::string& problem) {
    if (!condition) {
      throw InputError(description.sources(), problem);
    }
  };
  for (const Key& key : description.keys()) {
    const bool is_cache = key.name.starts_with("cache.") && key.kind == Key::Kind::size;
    require(!(is_cache || key.name == "node_memory") || std::has_single_bit(description[key.name]),
            fmt::format("{} must be a power of two", key.name));
  }
  require(config.stack_size <= config.node_memory / 2,
          "stack_size must not be more than half of node_memory");
  const u32 longest = std::max(
      {config.flits.read, config.flits.write, config.flits.reply, config.flits.compare_and_swap});
  require(longest <= config.network.buffer_flits,
          fmt::format("network.buffer_flits must hold the longest message, of {} flits", longest));
}

}  // namespace

Config::Config(const Description& description)
    : presence(description.keys().data() == keys().data()),
      clock_hz(description["clock_hz"]),
      mesh(Shape::unpack(description["mesh"])),
      node_memory(description["node_memory"]),
      stack_size(align_up(description["stack_size"], 16)),
      contexts(static_cast<u32>(description["core.contexts"])),
      pipeline(description["core.pipeline"]),
      quantum(description["core.quantum"]),
      ready_queue(presence ? description["core.ready_queue"] : 0),
      multiply(description["latency.multiply"]),
      divide(description["latency.divide"]),
      cache{description["cache.instruction_size"],
            description["cache.data_size"],
            presence ? description["cache.presence_size"] : 0,
            description["cache.line_size"],
            description["cache.hit"],
            description["cache.fill"]},
      dram{description["dram.latency"], description["dram.bits_per_cycle"],
           description["dram.nodes_per_channel"]},
      network{
          mesh,
          Shape::unpack(description["board"]),
          description["network.core_latency"],
          description["network.hop_latency"],
          description["network.board_latency"],
          divide_up(description["network.flit_bits"], description["network.board_bits_per_cycle"]),
          static_cast<u32>(description["network.buffer_flits"]),
          static_cast<u32>(description["network.queue"])} {
  const auto flits_of = [&](std::string_view key) {
    return static_cast<u32>(divide_up(description[presence ? "message.bits" : key],
                                      description["network.payload_bits"]));
  };
  flits = {flits_of("message.read_bits"), flits_of("message.write_bits"),
           flits_of("message.reply_bits"), flits_of("message.cas_bits")};
  check(*this, description);
}

}  // namespace hecaton::mamba
