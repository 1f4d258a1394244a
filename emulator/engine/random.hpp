#pragma once

#include <span>
#include <utility>

#include "isa/integers.hpp"

namespace hecaton {

/// SplitMix64. The standard distributions differ between libraries, and a seed must not.
class Random {
public:
  explicit Random(u64 seed) : state_(seed) {}

  u64 next() {
    state_ += 0x9e37'79b9'7f4a'7c15;
    u64 mixed = (state_ ^ (state_ >> 30)) * 0xbf58'476d'1ce4'e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d0'49bb'1331'11eb;
    return mixed ^ (mixed >> 31);
  }

  u64 below(u64 bound) { return static_cast<u64>((u128{next()} * bound) >> 64); }

  template <class T>
  void shuffle(std::span<T> items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

private:
  u64 state_;
};

}  // namespace hecaton
