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
      resident_(code.count + CodeView::trailing) {}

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
    mark(evicted, false);
  }
  mark(line, true);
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

void InstructionCache::mark(Address line, bool resident) {
  for (Address pc = line; pc < line + line_size_; pc += isa::instruction_bytes) {
    if (code_.holds(pc)) {
      resident_.data()[code_.index_of(pc)] = resident ? 1 : 0;
    }
  }
}

}  // namespace hecaton
