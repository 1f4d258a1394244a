#pragma once

#include <utility>
#include <vector>

#include "emulator/machines/c64/links/parcel.hpp"

namespace hecaton::c64 {

/// What carries parcels between chips, once after every window of time.
class Exchange {
public:
  Exchange() = default;
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;
  virtual ~Exchange() = default;

  /// Takes the hops that left one chip, in the order they left.
  virtual void post(std::vector<Hop> hops) = 0;
  /// Gives the hops for one chip, ordered by the chip that they left and then as they were posted.
  virtual std::vector<Hop> collect(u32 chip) = 0;
};

/// For chips that are all in this process, and post in order of number.
class LocalExchange final : public Exchange {
public:
  explicit LocalExchange(u32 chips) : boxes_(chips) {}

  void post(std::vector<Hop> hops) override {
    for (const Hop& hop : hops) {
      boxes_[hop.chip].push_back(hop);
    }
  }
  std::vector<Hop> collect(u32 chip) override { return std::exchange(boxes_[chip], {}); }

private:
  std::vector<std::vector<Hop>> boxes_;
};

}  // namespace hecaton::c64
