#include "emulator/processor/instruction_caches.hpp"

#include <algorithm>

namespace hecaton {

InstructionCaches::InstructionCaches(const ProcessorConfig& config, const CodeView& code)
    : sharers_(config.processors_per_cache) {
  if (config.instruction_cache.size == 0) {
    all_resident_.assign(code.count + CodeView::trailing, 1);
    return;
  }
  for (u32 id = 0; id < config.count; ++id) {
    cache_of_.push_back(id / sharers_);
    if (id % sharers_ == 0) {
      caches_.emplace_back(config.instruction_cache, code);
    }
  }
}

ProcessorRange InstructionCaches::sharing_with(u32 id) const {
  const u32 first = cache_of_[id] * sharers_;
  return {first, std::min(first + sharers_, static_cast<u32>(cache_of_.size()))};
}

std::vector<Counter> InstructionCaches::counters() const {
  if (caches_.empty()) {
    return {};
  }
  Counter list = Counter::list("instruction_caches", "one entry per cache", {});
  for (const InstructionCache& cache : caches_) {
    list.children.push_back(
        Counter::item({Counter::number("misses", cache.misses(), "fetches that had to wait"),
                       Counter::number("fills", cache.fills(), "lines read from memory")}));
  }
  return {std::move(list)};
}

}  // namespace hecaton
