#pragma once

#include <map>

#include "emulator/host/call.hpp"
#include "emulator/host/outside.hpp"
#include "emulator/memory/lazy_bytes.hpp"

namespace hecaton::host {

/// A range of addresses from which `mmap` is served, and what may be done to each of its pages.
class Mappings {
public:
  /// What a guest can make the host commit. Address space that it only reserves is not counted.
  static constexpr u64 most_usable = u64{8} << 30;

  /// `host` is the memory behind it, and must be page-aligned.
  Mappings(Address base, u64 size, u8* host);

  /// True for whatever lies outside the range, too.
  [[nodiscard]] bool allow(Address first, u64 size, bool write) const;

  /// The first address and the size of the longest run of pages that can be read and written. To
  /// be quick, it looks only near the start of the range, where `mmap` begins.
  [[nodiscard]] std::pair<Address, u64> longest_writable() const;
  /// Serves the call if it is one on mappings.
  std::optional<Result> serve(const Call& call, Outside& outside);

private:
  enum Permission : u8 { unmapped, none, read_only, read_write };

  [[nodiscard]] std::span<u8> pages(Address first, u64 size) const;
  [[nodiscard]] Address find_room(u64 size) const;
  void occupy(Address first, u64 size, bool taken);
  bool permit(Address first, u64 size, Permission permission);
  void discard(Address first, u64 size);
  Result map(const Call& call, Outside& outside);

  Address base_;
  u64 size_;
  u8* host_;
  LazyBytes permissions_;
  /// The unmapped ranges: where each ends, by where it begins.
  std::map<Address, Address> free_;
  u64 usable_ = 0;
};

}  // namespace hecaton::host
