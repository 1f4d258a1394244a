#pragma once

#include <array>
#include <vector>

#include "isa/integers.hpp"

namespace hecaton {

/// What `ll` leaves for `sc`: a few 8-byte words per thread, the oldest making way for a new one.
class Reservations {
public:
  /// Rules most words out in one look-up, which is all that a store on a fast path can afford.
  class Filter {
  public:
    static constexpr std::size_t slots = 4096;

    [[nodiscard]] bool any() const { return total_ > 0; }
    [[nodiscard]] bool may_hold(Address address) const { return counts_[slot(address)] != 0; }
    /// For translated code, which looks words up itself.
    static constexpr std::size_t offset_of_counts() { return offsetof(Filter, counts_); }

  private:
    friend Reservations;

    static std::size_t slot(Address address) { return address / 8 % slots; }

    std::array<u32, slots> counts_{};
    u32 total_ = 0;
  };

  Reservations(u32 threads, u32 per_thread);

  [[nodiscard]] const Filter& filter() const { return filter_; }

  void reserve(u32 thread, Address address);
  /// Gives the reservation up, and says whether the thread still had it.
  bool release(u32 thread, Address address);
  void release_all(u32 thread);

  /// Breaks every thread's reservation on the word.
  void written(Address address) {
    if (filter_.may_hold(address)) {
      written(address, 1);
    }
  }
  void written(Address first, u64 size);

private:
  static constexpr Address vacant = ~Address{0};

  void vacate(Address& entry);

  u32 per_thread_;
  /// Each thread's entries, newest first.
  std::vector<Address> entries_;
  Filter filter_;
};

}  // namespace hecaton
