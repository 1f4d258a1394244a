#pragma once

#include <bit>

#include "emulator/memory/lazy_bytes.hpp"

namespace hecaton::translator {

/// What the interpreter has seen of each place in the decoded code.
class Warmth {
public:
  explicit Warmth(u64 places) : bytes_(places * sizeof(Entry)) {}

  /// A block begins to be interpreted here. True at every `threshold`th time.
  bool enter(u64 place, u16 threshold) {
    Entry& entry = at(place);
    entry.has_run = true;
    entry.entries = static_cast<u16>(entry.entries + 1 < threshold ? entry.entries + 1 : 0);
    return entry.entries == 0;
  }
  [[nodiscard]] bool has_run(u64 place) const { return at(place).has_run; }

  /// Which of Frame::windows the instruction last used, or `no_window`. At first it is number 0.
  static constexpr u8 no_window = 0xff;
  void note_access(u64 place, u8 window) { at(place).window = window; }
  [[nodiscard]] u8 window_of(u64 place) const { return at(place).window; }

private:
  struct Entry {
    u16 entries;
    bool has_run;
    u8 window;
  };

  [[nodiscard]] Entry& at(u64 place) const { return std::bit_cast<Entry*>(bytes_.data())[place]; }

  LazyBytes bytes_;
};

}  // namespace hecaton::translator
