#pragma once

#include <array>

#include "emulator/processor/address_map.hpp"
#include "isa/abi/c64.h"

namespace hecaton::c64 {

/// The protection-boundary registers, which all units share.
class Protection {
public:
  static constexpr bool has(u32 number) { return number - C64_SCRATCHPAD_PROTECT_BEGIN < count; }
  [[nodiscard]] u64 read(u32 number) const {
    return values_[number - C64_SCRATCHPAD_PROTECT_BEGIN];
  }
  void write(u32 number, u64 value) { values_[number - C64_SCRATCHPAD_PROTECT_BEGIN] = value; }

  /// Whether only supervisor state may write some of these bytes. The scratchpad boundaries hold
  /// for every unit's slot alike.
  [[nodiscard]] bool protects(Address first, u64 size) const {
    if (first >= C64_SLOTS_BASE) {
      const u64 offset = AddressMap::offset_in_slot(first);
      return overlaps(offset, size, AddressMap::offset_in_slot(read(C64_SCRATCHPAD_PROTECT_BEGIN)),
                      AddressMap::offset_in_slot(read(C64_SCRATCHPAD_PROTECT_END)));
    }
    return first >= C64_DRAM_BASE
               ? overlaps(first, size, read(C64_DRAM_PROTECT_BEGIN), read(C64_DRAM_PROTECT_END))
               : overlaps(first, size, read(C64_SRAM_PROTECT_BEGIN), read(C64_SRAM_PROTECT_END));
  }

private:
  static constexpr u32 count = C64_DRAM_PROTECT_END + 1 - C64_SCRATCHPAD_PROTECT_BEGIN;

  static bool overlaps(Address first, u64 size, Address begin, Address end) {
    return first < end && first + size > begin && begin < end;
  }

  std::array<u64, count> values_{};
};

}  // namespace hecaton::c64
