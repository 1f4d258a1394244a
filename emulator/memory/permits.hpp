#pragma once

#include <array>
#include <cstddef>

#include "isa/integers.hpp"

namespace hecaton {

/// Small blocks of memory that a thread has been allowed to read, or to write, with no further
/// check. A permit can be lost to another block, and must then be asked for again.
class Permits {
public:
  static constexpr u64 block_bytes = 32;
  static constexpr std::size_t slots = 512;

  Permits() {
    blocks_[0].fill(vacant);
    blocks_[1].fill(vacant);
  }

  [[nodiscard]] bool allow(Address address, bool write) const {
    return blocks_[write ? 1 : 0][slot(address)] == align_down(address, block_bytes);
  }

  void add(Address address, bool write) {
    Address& block = blocks_[write ? 1 : 0][slot(address)];
    if (block == vacant) {
      used_[used_count_++] = static_cast<u16>((write ? slots : 0) + slot(address));
    }
    block = align_down(address, block_bytes);
  }

  void clear() {
    for (; used_count_ > 0; --used_count_) {
      const u16 used = used_[used_count_ - 1];
      blocks_[used / slots][used % slots] = vacant;
    }
  }

  /// For translated code, which looks blocks up itself.
  static constexpr std::size_t offset_of_blocks(bool write) {
    return offsetof(Permits, blocks_) + (write ? slots * sizeof(Address) : 0);
  }

private:
  static constexpr Address vacant = ~Address{0};

  static std::size_t slot(Address address) { return address / block_bytes % slots; }

  std::array<std::array<Address, slots>, 2> blocks_;
  std::array<u16, 2 * slots> used_;
  std::size_t used_count_ = 0;
};

}  // namespace hecaton
