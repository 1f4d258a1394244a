#pragma once

#include <vector>

#include "emulator/memory/permits.hpp"

namespace hecaton::mamba {

/// Which of a node's speculative runs has used each block of memory. It refuses a use whose result
/// could depend on the order of the runs, which are made one after another.
class Footprints {
public:
  /// Forgets all uses.
  void clear() {
    entries_.resize(std::size_t{1} << index_bits);
    ++epoch_;
  }

  /// What it has granted to a run, it grants again.
  bool grant(Address address, u32 run, bool write) {
    const auto block = static_cast<u32>(address / Permits::block_bytes);
    const u32 first = block * spreader >> (32 - index_bits);
    for (u32 index = first; index < first + most_tries; ++index) {
      Entry& entry = entries_[index % (u32{1} << index_bits)];
      if (entry.epoch != epoch_) {
        entry = {epoch_, block, static_cast<u8>(run), write};
        return true;
      }
      if (entry.block == block) {
        entry.shared = entry.shared || (entry.first_user != run && !write && !entry.written);
        const bool alone = entry.first_user == run && !entry.shared;
        entry.written = entry.written || (alone && write);
        return alone || !(write || entry.written);
      }
    }
    return false;
  }

private:
  static constexpr unsigned index_bits = 12;
  static constexpr u32 spreader = 0x9e37'79b1;
  static constexpr u32 most_tries = 16;

  struct Entry {
    u64 epoch = 0;
    /// The low bits tell the blocks of one node apart.
    u32 block = 0;
    u8 first_user = 0;
    bool written = false;
    /// Another run has read it, and may still have a permit to.
    bool shared = false;
  };

  std::vector<Entry> entries_;
  u64 epoch_ = 0;
};

}  // namespace hecaton::mamba
