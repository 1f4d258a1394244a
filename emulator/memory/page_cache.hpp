#pragma once

#include <array>
#include <bit>
#include <cstddef>

#include "isa/integers.hpp"

namespace hecaton {

/// The pages that a functional run may read or write with no further check. It models nothing.
class PageCache {
public:
  static constexpr u64 page_bytes = 4096;
  static constexpr std::size_t slots = 16384;

  struct Entry {
    Address page = ~Address{0};
    /// From a guest's address to the host's.
    std::uintptr_t displacement = 0;

    /// One comparison tests the page and the alignment.
    [[nodiscard]] bool serves(Address address, unsigned size) const {
      return (address & (~(page_bytes - 1) | (size - 1))) == page;
    }
    [[nodiscard]] u8* host(Address address) const {
      return std::bit_cast<u8*>(displacement + address);
    }
  };

  [[nodiscard]] const Entry& entry(Address address, bool write) const {
    return (write ? writable_ : readable_)[slot(address)];
  }

  void add(Address page, u8* host, bool write) {
    (write ? writable_ : readable_)[slot(page)] = {page,
                                                   std::bit_cast<std::uintptr_t>(host) - page};
  }

  void forget(Address address) {
    readable_[slot(address)] = {};
    writable_[slot(address)] = {};
  }
  void forget_writable() { writable_.fill({}); }
  void forget_all() {
    readable_.fill({});
    forget_writable();
  }

  /// For translated code, which looks pages up itself.
  static constexpr std::size_t offset_of_entries(bool write) {
    return write ? offsetof(PageCache, writable_) : offsetof(PageCache, readable_);
  }

private:
  static std::size_t slot(Address address) { return address / page_bytes % slots; }

  std::array<Entry, slots> readable_;
  std::array<Entry, slots> writable_;
};

}  // namespace hecaton
