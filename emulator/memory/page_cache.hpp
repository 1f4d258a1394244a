#pragma once

#include <array>
#include <cstdint>

#include "isa/integers.hpp"

namespace hecaton {

/// The pages that a functional run may read or write with no further check. It models nothing.
class PageCache {
public:
  static constexpr u64 page_bytes = 4096;

  class Entry {
  public:
    /// One comparison tests the page and the alignment.
    [[nodiscard]] bool serves(Address address, unsigned size) const {
      return (address & (~(page_bytes - 1) | (size - 1))) == page_;
    }
    [[nodiscard]] u8* host(Address address) const { return host_ + (address % page_bytes); }

  private:
    friend PageCache;
    Address page_ = ~Address{0};
    u8* host_ = nullptr;
  };

  [[nodiscard]] const Entry& entry(Address address, bool write) const {
    return (write ? writable_ : readable_)[slot(address)];
  }

  void add(Address page, u8* host, bool write) {
    Entry& entry = (write ? writable_ : readable_)[slot(page)];
    entry.page_ = page;
    entry.host_ = host;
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

private:
  static constexpr std::size_t slots = 16384;
  static std::size_t slot(Address address) { return address / page_bytes % slots; }

  std::array<Entry, slots> readable_;
  std::array<Entry, slots> writable_;
};

}  // namespace hecaton
