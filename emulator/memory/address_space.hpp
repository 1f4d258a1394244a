#pragma once

#include <vector>

#include "emulator/memory/lazy_bytes.hpp"

namespace hecaton {

/// Which guest addresses exist, and the host bytes behind them.
class AddressSpace {
public:
  /// Adds `count` ranges of `size` bytes, one every 2^`stride_bits` from `base`.
  void map(Address base, u64 size, u64 count = 1, unsigned stride_bits = 63) {
    areas_.push_back({base, size, count, stride_bits, LazyBytes(size * count)});
  }

  /// Null unless all `size` bytes lie in one range.
  [[nodiscard]] u8* find(Address address, u64 size) const {
    for (const Area& area : areas_) {
      const u64 index = (address - area.base) >> area.stride_bits;
      const u64 offset = (address - area.base) & low_bits(area.stride_bits);
      if (index < area.count && offset < area.size && size <= area.size - offset) {
        return area.bytes.data() + (index * area.size) + offset;
      }
    }
    return nullptr;
  }

  /// Calls `visit` with the address, the host bytes and the size of each range.
  template <class Visit>
  void for_each_range(Visit visit) const {
    for (const Area& area : areas_) {
      for (u64 index = 0; index < area.count; ++index) {
        visit(area.base + (index << area.stride_bits), area.bytes.data() + (index * area.size),
              area.size);
      }
    }
  }

private:
  struct Area {
    Address base;
    u64 size;
    u64 count;
    unsigned stride_bits;
    LazyBytes bytes;
  };

  std::vector<Area> areas_;
};

}  // namespace hecaton
