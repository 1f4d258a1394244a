#pragma once

#include <array>
#include <vector>

#include "isa/integers.hpp"

namespace hecaton::mamba {

/// Which leg of a sprint has used each block of memory. It refuses a use whose result could depend
/// on the order of the legs, which run one after another.
class Claims {
public:
  static constexpr u64 block_bytes = 32;

  /// Forgets every claim.
  void begin_sprint() {
    claims_.resize(std::size_t{1} << index_bits);
    first_leg_ = last_leg_ + 1;
  }
  u64 new_leg() { return ++last_leg_; }

  /// What it has granted to a leg, it grants again.
  bool grant(Address address, u64 leg, bool write) {
    const auto block = static_cast<u32>(address / block_bytes);
    const u32 first = block * spreader >> (32 - index_bits);
    for (u32 index = first; index < first + most_tries; ++index) {
      Claim& claim = claims_[index % (u32{1} << index_bits)];
      if (claim.first_user < first_leg_) {
        claim = {leg, block, write};
        return true;
      }
      if (claim.block == block) {
        const bool own = claim.first_user == leg;
        claim.written = claim.written || (own && write);
        return own || !(write || claim.written);
      }
    }
    return false;
  }

  /// Spares a leg every further check of this kind of use of the block, for a while.
  void permit(Address address, u64 leg, bool write) {
    permit_for(address, write) = {address / block_bytes, leg};
  }
  [[gnu::always_inline]] bool permits(Address address, u64 leg, bool write) {
    const Permit& permit = permit_for(address, write);
    return permit.block == address / block_bytes && permit.leg == leg;
  }

private:
  static constexpr unsigned index_bits = 12;
  static constexpr u32 spreader = 0x9e37'79b1;
  static constexpr u32 most_tries = 16;
  static constexpr u64 permitted_blocks = 256;

  struct Claim {
    u64 first_user = 0;
    /// The low bits tell the blocks of one node apart.
    u32 block = 0;
    bool written = false;
  };

  struct Permit {
    u64 block = 0;
    u64 leg = 0;
  };

  Permit& permit_for(Address address, bool write) {
    return permits_[write ? 1 : 0][address / block_bytes % permitted_blocks];
  }

  std::vector<Claim> claims_;
  std::array<std::array<Permit, permitted_blocks>, 2> permits_;
  u64 first_leg_ = 0;
  u64 last_leg_ = 0;
};

}  // namespace hecaton::mamba
