#pragma once

#include <array>
#include <vector>

#include "isa/integers.hpp"

namespace hecaton::mamba {

/// Which run of a speculation has used each block of memory. It refuses a use whose result could
/// depend on the order of the runs, which run one after another.
class Footprints {
public:
  static constexpr u64 block_bytes = 32;

  /// Forgets all uses.
  void clear() {
    entries_.resize(std::size_t{1} << index_bits);
    first_run_ = last_run_ + 1;
  }
  u64 new_run() { return ++last_run_; }

  /// What it has granted to a run, it grants again.
  bool grant(Address address, u64 run, bool write) {
    const auto block = static_cast<u32>(address / block_bytes);
    const u32 first = block * spreader >> (32 - index_bits);
    for (u32 index = first; index < first + most_tries; ++index) {
      Entry& entry = entries_[index % (u32{1} << index_bits)];
      if (entry.first_user < first_run_) {
        entry = {run, block, write};
        return true;
      }
      if (entry.block == block) {
        const bool own = entry.first_user == run;
        entry.written = entry.written || (own && write);
        return own || !(write || entry.written);
      }
    }
    return false;
  }

  /// Spares a run every further check of this kind of use of the block, for a while.
  void permit(Address address, u64 run, bool write) {
    permit_for(address, write) = {address / block_bytes, run};
  }
  [[gnu::always_inline]] bool permits(Address address, u64 run, bool write) {
    const Permit& permit = permit_for(address, write);
    return permit.block == address / block_bytes && permit.run == run;
  }

private:
  static constexpr unsigned index_bits = 12;
  static constexpr u32 spreader = 0x9e37'79b1;
  static constexpr u32 most_tries = 16;
  static constexpr u64 permitted_blocks = 256;

  struct Entry {
    u64 first_user = 0;
    /// The low bits tell the blocks of one node apart.
    u32 block = 0;
    bool written = false;
  };

  struct Permit {
    u64 block = 0;
    u64 run = 0;
  };

  Permit& permit_for(Address address, bool write) {
    return permits_[write ? 1 : 0][address / block_bytes % permitted_blocks];
  }

  std::vector<Entry> entries_;
  std::array<std::array<Permit, permitted_blocks>, 2> permits_;
  u64 first_run_ = 0;
  u64 last_run_ = 0;
};

}  // namespace hecaton::mamba
