#include "emulator/engine/probes.hpp"

#include <algorithm>

namespace hecaton {

u64* ThreadMixes::find(u32 thread) {
  const std::scoped_lock lock(mutex_);
  return mixes_.try_emplace(thread, isa::rows().size()).first->second.data();
}

void HotWords::add(const HotWords& others) {
  for (const auto& [block, counts] : others.blocks_) {
    auto& own = blocks_[block];
    std::ranges::transform(own, counts, own.begin(), std::plus{});
  }
}

std::vector<std::pair<Address, u64>> HotWords::top(std::size_t most) const {
  using Entry = std::pair<Address, u64>;
  const auto hotter = [](const Entry& first, const Entry& second) {
    return first.second != second.second ? first.second > second.second
                                         : first.first < second.first;
  };
  std::vector<Entry> best;
  for (const auto& [block, counts] : blocks_) {
    for (std::size_t word = 0; word < counts.size(); ++word) {
      const Entry entry{(block * block_bytes) + (word * sizeof(u64)), counts[word]};
      if (entry.second > 0 && (best.size() < most || hotter(entry, best.back()))) {
        best.insert(std::ranges::upper_bound(best, entry, hotter), entry);
        best.resize(std::min(best.size(), most));
      }
    }
  }
  return best;
}

}  // namespace hecaton
