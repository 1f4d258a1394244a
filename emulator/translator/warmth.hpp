#pragma once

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

  /// Whether the last access of the instruction was to Frame::window.
  void note_access(u64 place, bool in_window) { at(place).in_window = in_window; }
  [[nodiscard]] bool used_window(u64 place) const { return at(place).in_window; }

private:
  struct Entry {
    u16 entries;
    bool has_run;
    bool in_window;
  };

  [[nodiscard]] Entry& at(u64 place) const {
    return static_cast<Entry*>(static_cast<void*>(bytes_.data()))[place];
  }

  LazyBytes bytes_;
};

}  // namespace hecaton::translator
