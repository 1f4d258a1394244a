#include "emulator/host/mappings.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>

namespace hecaton::host {

using abi::page_bytes;

Mappings::Mappings(Address base, u64 size, u8* host)
    : base_(base),
      size_(size),
      host_(host),
      permissions_(size / page_bytes),
      free_{{base, base + size}} {}

/// Empty unless all of it is in the range.
std::span<u8> Mappings::pages(Address first, u64 size) const {
  const u64 offset = first - base_;
  if (offset >= size_ || size > size_ - offset) {
    return {};
  }
  return {permissions_.data() + (offset / page_bytes),
          permissions_.data() + (align_up(offset + size, page_bytes) / page_bytes)};
}

std::pair<Address, u64> Mappings::longest_writable() const {
  constexpr u64 searched = u64{512} << 20;
  const Address end = free_.empty() ? base_ + size_ : std::prev(free_.end())->first;
  const std::span<const u8> all = pages(base_, std::min(end - base_, searched));
  std::pair<Address, u64> longest{base_, 0};
  for (auto first = all.begin(); first != all.end();) {
    const auto last = std::find_if(first, all.end(), [](u8 each) { return each != read_write; });
    if (const u64 size = static_cast<u64>(last - first) * abi::page_bytes; size > longest.second) {
      longest = {base_ + (static_cast<u64>(first - all.begin()) * abi::page_bytes), size};
    }
    first = std::find(last, all.end(), read_write);
  }
  return longest;
}

bool Mappings::allow(Address first, u64 size, bool write) const {
  return std::ranges::all_of(pages(first, size),
                             [&](u8 page) { return page >= (write ? read_write : read_only); });
}

Address Mappings::find_room(u64 size) const {
  for (const auto& [begin, end] : free_) {
    if (end - begin >= size) {
      return begin;
    }
  }
  throw CallFailure(ENOMEM);
}

void Mappings::occupy(Address first, u64 size, bool taken) {
  // Takes out every free range that touches this one, and puts back what is still free.
  Address low = first;
  Address high = first + size;
  auto range = free_.upper_bound(first);
  range = range == free_.begin() ? range : std::prev(range);
  while (range != free_.end() && range->first <= first + size) {
    if (range->second < first) {
      ++range;
      continue;
    }
    low = std::min(low, range->first);
    high = std::max(high, range->second);
    range = free_.erase(range);
  }
  for (const auto& [begin, end] :
       {std::pair{low, taken ? first : high}, {taken ? first + size : high, high}}) {
    if (begin < end) {
      free_[begin] = end;
    }
  }
}

bool Mappings::permit(Address first, u64 size, Permission permission) {
  const std::span<u8> affected = pages(first, size);
  const auto before = std::ranges::count_if(affected, [](u8 page) { return page == read_write; });
  const u64 usable = usable_ - (static_cast<u64>(before) * page_bytes) +
                     (permission == read_write ? affected.size() * page_bytes : 0);
  if (usable > most_usable) {
    return false;
  }
  usable_ = usable;
  std::ranges::fill(affected, permission);
  return true;
}

void Mappings::discard(Address first, u64 size) {
  u8* host = host_ + (first - base_);
  const auto host_page = static_cast<u64>(getpagesize());
  const u64 head = std::min(size, -std::bit_cast<std::uintptr_t>(host) % host_page);
  const u64 whole = align_down(size - head, host_page);
  std::fill_n(host, head, 0);
  madvise(host + head, whole, MADV_DONTNEED);
  std::fill(host + head + whole, host + size, 0);
}

/// A file is copied in, so a mapping cannot be shared with it.
Result Mappings::map(const Call& call, Outside& outside) {
  const u64 size = align_up(call.argument(1), page_bytes);
  const u64 protection = call.argument(2);
  const u64 flags = call.argument(3);
  const bool from_file = (flags & abi::map_anonymous) == 0;
  const bool writes = (protection & abi::protection_write) != 0;
  if (size == 0 || (from_file && (call.signed_argument(5) < 0 || size > most_usable / 8))) {
    return -EINVAL;
  }
  if (from_file && writes && (flags & abi::map_shared) != 0) {
    return -ENODEV;
  }
  const Address first = (flags & abi::map_fixed) != 0 ? call.argument(0) : find_room(size);
  const Answer content =
      from_file
          ? outside.serve(
                {Errand::Kind::read, static_cast<u32>(call.argument(4)), {size, call.argument(5)}})
          : Answer{};
  if (content.result < 0) {
    return content.result;
  }
  const Permission readable = protection == 0 ? none : read_only;
  if (first % page_bytes != 0 || pages(first, size).empty() ||
      !permit(first, size, writes ? read_write : readable)) {
    return -ENOMEM;
  }
  occupy(first, size, /*taken=*/true);
  discard(first, size);
  std::ranges::copy(content.bytes, host_ + (first - base_));
  return static_cast<Result>(first);
}

std::optional<Result> Mappings::serve(const Call& call, Outside& outside) {
  const Address first = call.argument(0);
  const u64 size = align_up(call.argument(1), page_bytes);
  const u64 third = call.argument(2);
  // The program's own segments and heap are always there, and have no protection to change.
  const bool inside = !pages(first, size).empty();
  switch (call.name()) {
    case abi::Call::mmap:
      return map(call, outside);
    case abi::Call::mremap:
      return -ENOMEM;
    case abi::Call::munmap:
    case abi::Call::madvise:
    case abi::Call::mprotect:
      break;
    default:
      return std::nullopt;
  }
  if (first % page_bytes != 0 || !inside) {
    return first % page_bytes != 0 ? -EINVAL : 0;
  }
  if (call.name() == abi::Call::mprotect) {
    const Permission readable = third == 0 ? none : read_only;
    const bool mapped = std::ranges::count(pages(first, size), unmapped) == 0;
    return mapped &&
                   permit(first, size, (third & abi::protection_write) != 0 ? read_write : readable)
               ? 0
               : -ENOMEM;
  }
  if (call.name() == abi::Call::munmap) {
    permit(first, size, unmapped);
    occupy(first, size, /*taken=*/false);
  }
  if (call.name() == abi::Call::munmap || third == abi::advise_discard) {
    discard(first, size);
  }
  return 0;
}

}  // namespace hecaton::host
