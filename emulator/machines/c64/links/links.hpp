#pragma once

#include <vector>

#include "emulator/machines/c64/config.hpp"
#include "emulator/machines/c64/links/parcel.hpp"
#include "emulator/parts/resource.hpp"

namespace hecaton::c64 {

/// A chip's six ways out, numbered -x, +x, -y, +y, -z, +z. Each sends whole parcels in turn.
class Links {
public:
  static constexpr u32 count = 6;
  /// The way from a chip to itself.
  static constexpr u32 loop = count;

  Links(const Config& config, u32 chip) : config_(config.link), mesh_(config.chips), chip_(chip) {}

  /// First along x, then y, then z.
  [[nodiscard]] u32 toward(u32 destination) const;
  Hop send(const Parcel& parcel, Cycle now);

  [[nodiscard]] u64 contention() const;
  [[nodiscard]] std::vector<Counter> counters() const;

private:
  struct Link {
    Resource wire;
    u64 parcels = 0;
    u64 bytes = 0;
    Congestion congestion;
  };

  [[nodiscard]] std::array<u32, 3> strides() const { return {1, mesh_.x, mesh_.x * mesh_.y}; }

  Config::Link config_;
  Shape mesh_;
  u32 chip_;
  std::array<Link, count> links_{};
};

}  // namespace hecaton::c64
