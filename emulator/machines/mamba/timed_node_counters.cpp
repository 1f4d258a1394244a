#include "emulator/machines/mamba/timed/node.hpp"

namespace hecaton::mamba {

Counter TimedNode::counters() const {
  const Profile& profile = core_->profile();
  const auto cache = [&](std::string_view name, unsigned first) {
    return Counter::group(
        name, {},
        {Counter::number("reads", profile.total(first), "look-ups that only read"),
         Counter::number("read_misses", profile.total(first + 1), "those that missed"),
         Counter::number("writes", profile.total(first + 2), "look-ups that wrote"),
         Counter::number("write_misses", profile.total(first + 3), "those that missed")});
  };
  Counter node = Counter::item(
      {Counter::number("instructions", core_->instructions(), "instructions retired"),
       Counter::number("steps", profile.total(MESH_STEPS), "passes through the pipeline"),
       Counter::number("presence_stalls", profile.total(MESH_PRESENCE_STALLS),
                       "passes that replayed for an empty register"),
       Counter::number("blocked_stalls", profile.total(MESH_BLOCKED_STALLS),
                       "passes that replayed for a busy memory or network, or in `sync`"),
       Counter::number("instruction_misses", profile.total(MESH_INSTRUCTION_READ_MISSES),
                       "fetches that missed the instruction cache"),
       cache("data_cache", MESH_DATA_READS),
       memory_.congestion().counter("memory", "the node's memory was busy"),
       fabric_->requests.counters("request_links", core_->node()),
       fabric_->responses.counters("response_links", core_->node())});
  if (config_->presence) {
    node.children.insert(
        node.children.end(),
        {cache("presence_cache", MESH_PRESENCE_READS),
         Counter::number("swaps", swaps_, "frames that were moved into a context"),
         Counter::number("swap_cycles", swap_cycles_,
                         "cycles in which that blocked memory actions"),
         Counter::number("spills", spilled_, "frames that the ready queue kept in memory")});
  } else {
    node.children.push_back(Counter::number("scheduler_instructions",
                                            core_->scheduler_instructions(),
                                            "instructions of contexts that were between threads"));
  }
  return node;
}

}  // namespace hecaton::mamba
