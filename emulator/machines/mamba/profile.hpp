#pragma once

#include <array>

#include "isa/abi/mesh.h"
#include "isa/integers.hpp"

namespace hecaton::mamba {

/// A core's profiling unit (Chadwick, section 4.4.6). The totals never stop; what the guest sees
/// is the part of them since its last reset during which it had not paused.
class Profile {
public:
  static constexpr unsigned counters = MESH_COUNTERS_END - MESH_COUNTERS;

  /// `counter` is its special register.
  u64& total(unsigned counter) { return totals_[counter - MESH_COUNTERS]; }
  [[nodiscard]] u64 total(unsigned counter) const { return totals_[counter - MESH_COUNTERS]; }

  [[nodiscard]] u64 read(unsigned counter) const {
    const unsigned index = counter - MESH_COUNTERS;
    return banked_[index] + (running_ ? totals_[index] - since_[index] : 0);
  }

  void control(u64 command) {
    for (unsigned index = 0; index < counters; ++index) {
      banked_[index] = command == MESH_PROFILE_RESET ? 0 : read(MESH_COUNTERS + index);
    }
    since_ = totals_;
    running_ = command == MESH_PROFILE_RESET ? running_ : command == MESH_PROFILE_RUN;
  }

  [[nodiscard]] bool has_regions() const { return has_regions_; }
  [[nodiscard]] Address bound(unsigned index) const { return bounds_[index]; }
  void set_bound(unsigned index, Address address) {
    bounds_[index] = address;
    has_regions_ = bounds_ != decltype(bounds_){};
  }

  void count_passes(Address pc, u64 passes) {
    total(MESH_STEPS) += passes;
    for (std::size_t region = 0; has_regions_ && region < MESH_PC_REGIONS; ++region) {
      const bool inside = pc >= bounds_[2 * region] && pc < bounds_[(2 * region) + 1];
      total(MESH_REGION_STEPS + static_cast<unsigned>(region)) += inside ? passes : 0;
    }
  }

private:
  std::array<u64, counters> totals_{};
  std::array<u64, counters> since_{};
  std::array<u64, counters> banked_{};
  std::array<Address, std::size_t{2} * MESH_PC_REGIONS> bounds_{};
  bool running_ = true;
  bool has_regions_ = false;
};

}  // namespace hecaton::mamba
