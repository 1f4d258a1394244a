// Ways to look into a run. None of them changes a cycle.
#pragma once

#include <array>
#include <map>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "emulator/engine/events.hpp"
#include "isa/row.hpp"

namespace hecaton {

/// How often each row of the instruction table retired.
using Mix = std::vector<u64>;

/// A Mix for each thread. Machines keep it on their fast paths.
class ThreadMixes {
public:
  ThreadMixes() = default;
  /// A view of `whole`. Views that are used for different threads can be used at the same time.
  explicit ThreadMixes(ThreadMixes* whole) : whole_(whole) {}

  /// Stays valid.
  u64* of(u32 thread) {
    auto& [cached, mix] = recent_[thread % recent_.size()];
    if (cached != thread || mix == nullptr) [[unlikely]] {
      cached = thread;
      mix = whole_->find(thread);
    }
    return mix;
  }

  [[nodiscard]] const std::map<u32, Mix>& all() const { return mixes_; }

private:
  u64* find(u32 thread);

  ThreadMixes* whole_ = this;
  std::mutex mutex_;
  std::map<u32, Mix> mixes_;
  std::array<std::pair<u32, u64*>, 256> recent_{};
};

/// Contention by 8-byte word.
class HotWords {
public:
  void add(Address address, u64 count) {
    blocks_[address / block_bytes][address % block_bytes / sizeof(u64)] += count;
  }

  void add(const HotWords& others);

  /// The most contended first, and then by address.
  [[nodiscard]] std::vector<std::pair<Address, u64>> top(std::size_t most) const;

private:
  static constexpr u64 block_bytes = 512;
  std::unordered_map<u64, std::array<u64, block_bytes / sizeof(u64)>> blocks_;
};

/// Has no subscribers.
inline const Events no_events;

struct Probes {
  /// These two may be null.
  ThreadMixes* mixes = nullptr;
  HotWords* hot_words = nullptr;
  const Events* events = &no_events;

  /// No shortcut may take a thread into this cycle.
  [[nodiscard]] Cycle stepping_from() const { return events->stepping_from(); }

  template <class Event>
  [[gnu::always_inline]] void publish(const Event& event) const {
    events->publish(event);
  }

  [[gnu::always_inline]] void retired(const Retirement& retirement) const {
    if (mixes != nullptr) {
      ++mixes->of(retirement.origin.thread)[retirement.instruction->opcode];
    }
    publish(retirement);
  }

  /// `address` is 0 for what is not memory.
  void contended(const Origin& origin, Address address, u64 count) const {
    if (count == 0) {
      return;
    }
    if (hot_words != nullptr && address != 0) {
      hot_words->add(address, count);
    }
    publish(Contention{origin, count});
  }

  [[nodiscard]] u64* mix_of(u32 thread) const {
    return mixes != nullptr ? mixes->of(thread) : nullptr;
  }
};

}  // namespace hecaton
