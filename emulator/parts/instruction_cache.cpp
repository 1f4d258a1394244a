#include "emulator/parts/instruction_cache.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace hecaton {

InstructionCache::InstructionCache(const Geometry& config, const CodeView& code)
    : line_size_(config.line_size),
      ways_(config.ways),
      code_(code),
      tags_(config.size / config.line_size, vacant),
      oldest_(tags_.size() / ways_),
      resident_(code) {}

bool InstructionCache::has_tag(Address line) const {
  const auto set = std::span(tags_).subspan(set_of(line) * ways_, ways_);
  return std::ranges::find(set, line) != set.end();
}

bool InstructionCache::miss(Address line, u32 processor) {
  const bool first =
      std::ranges::none_of(waiters_, [&](const auto& waiter) { return waiter.first == line; });
  waiters_.emplace_back(line, processor);
  ++misses_;
  return first;
}

std::vector<u32> InstructionCache::fill(Address line) {
  u32& way = oldest_[set_of(line)];
  const Address evicted = std::exchange(tags_[(set_of(line) * ways_) + way], line);
  way = (way + 1) % ways_;
  if (evicted != vacant) {
    resident_.mark(evicted, line_size_, false);
  }
  resident_.mark(line, line_size_, true);
  ++fills_;

  std::vector<u32> served;
  for (const auto& [awaited, processor] : waiters_) {
    if (awaited == line) {
      served.push_back(processor);
    }
  }
  std::erase_if(waiters_, [&](const auto& waiter) { return waiter.first == line; });
  return served;
}

}  // namespace hecaton
