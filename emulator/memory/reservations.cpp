#include "emulator/memory/reservations.hpp"

#include <algorithm>
#include <span>

namespace hecaton {
namespace {

Address word_of(Address address) {
  return align_down(address, 8);
}

std::span<Address> entries_of(std::span<Address> all, u32 thread, u32 per_thread) {
  return all.subspan(std::size_t{thread} * per_thread, per_thread);
}

}  // namespace

Reservations::Reservations(u32 threads, u32 per_thread)
    : per_thread_(per_thread), entries_(std::size_t{threads} * per_thread, vacant) {}

void Reservations::reserve(u32 thread, Address address) {
  release(thread, address);
  const std::span<Address> own = entries_of(entries_, thread, per_thread_);
  const auto taken = std::min(std::ranges::find(own, vacant), own.end() - 1);
  vacate(*taken);
  std::rotate(own.begin(), taken, taken + 1);
  own.front() = word_of(address);
  ++filter_.counts_[Filter::slot(address)];
  ++filter_.total_;
}

bool Reservations::release(u32 thread, Address address) {
  const std::span<Address> own = entries_of(entries_, thread, per_thread_);
  const auto held = std::ranges::find(own, word_of(address));
  if (held == own.end()) {
    return false;
  }
  vacate(*held);
  return true;
}

void Reservations::release_all(u32 thread) {
  for (Address& entry : entries_of(entries_, thread, per_thread_)) {
    vacate(entry);
  }
}

void Reservations::written(Address first, u64 size) {
  const u64 span = first + size - word_of(first);
  for (Address& entry : entries_) {
    if (entry - word_of(first) < span) {
      vacate(entry);
    }
  }
}

void Reservations::vacate(Address& entry) {
  if (entry != vacant) {
    --filter_.counts_[Filter::slot(entry)];
    --filter_.total_;
    entry = vacant;
  }
}

}  // namespace hecaton
