#pragma once

#include <bit>
#include <vector>

#include "isa/integers.hpp"

namespace hecaton {

/// The tags of a direct-mapped, write-back cache. The data stay in memory.
class DirectMappedCache {
public:
  /// Each line stands for `span` bytes of addresses.
  DirectMappedCache(u64 lines, u64 span)
      : shift_(static_cast<unsigned>(std::countr_zero(span))), mask_(lines - 1), tags_(lines) {}

  [[nodiscard]] bool holds(Address address) const {
    return tags_[index_of(address)] >> 1 == address >> shift_;
  }
  [[nodiscard]] bool holds_dirty(Address address) const {
    return tags_[index_of(address)] == ((address >> shift_ << 1) | 1);
  }
  void dirty(Address address) { tags_[index_of(address)] |= 1; }

  /// The line whose place `address` would take; at first that is line 0.
  [[nodiscard]] Address victim_of(Address address) const {
    return tags_[index_of(address)] >> 1 << shift_;
  }
  /// Returns whether the line that makes way must be written back.
  bool fill(Address address) {
    u64& tag = tags_[index_of(address)];
    const bool was_dirty = (tag & 1) != 0;
    tag = address >> shift_ << 1;
    return was_dirty;
  }

private:
  [[nodiscard]] u64 index_of(Address address) const { return address >> shift_ & mask_; }

  unsigned shift_;
  u64 mask_;
  /// A line's number, above its dirty bit.
  std::vector<u64> tags_;
};

}  // namespace hecaton
