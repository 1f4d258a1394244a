#pragma once

#include <memory>
#include <optional>

#include "emulator/engine/machine.hpp"
#include "emulator/engine/progress.hpp"
#include "emulator/memory/decoded_code.hpp"
#include "emulator/translator/gates.hpp"
#include "emulator/translator/ledger.hpp"
#include "emulator/translator/style.hpp"
#include "emulator/translator/warmth.hpp"

namespace hecaton::translator {

/// The translations of one program in one style. Any number of host threads can run them, but not
/// while more are being made.
class Translator {
public:
  /// The cache is made at the first translation.
  Translator(const Style& style, u64 cache_bytes) : style_(style), cache_bytes_(cache_bytes) {}

  [[nodiscard]] const Style& style() const { return style_; }

  /// The translation of the block that begins at this place in the code, or null.
  [[nodiscard]] const u8* find(u64 place) const {
    return place < table_.size() && table_[place] != gates_.leave ? table_[place] : nullptr;
  }

  /// Translates that block, with those around it that have run. A full cache is emptied first. On a
  /// host that cannot run translations, this does nothing.
  void translate(u32 place, const CodeView& code, const Warmth& warmth);
  void forget_all();
  [[nodiscard]] bool empty() const { return ledger_.translated.empty(); }

  enum class Ending : u8 {
    untranslated,  ///< the thread has jumped to a block with no translation
    interpret,     ///< the interpreter is to finish the block
    stop,          ///< the run is over
  };
  /// Runs from a block that `find` gave, at `progress.cycle`, and adds to the progress. No
  /// instruction issues at `limit` or later.
  Ending run(const u8* block, isa::Registers& registers, Frame& frame, const CodeView& code,
             Cycle limit, Progress& progress) const;

  [[nodiscard]] const Shortcuts& shortcuts() const { return shortcuts_; }

private:
  bool open_cache(const CodeView& code);
  /// False if it does not fit.
  bool add_region(u32 place, const CodeView& code, const Warmth& warmth, u32 most_blocks);
  void give_up();
  void empty_lanes(Frame& frame) const;

  Style style_;
  u64 cache_bytes_;
  bool refused_ = false;
  std::unique_ptr<CodeCache> cache_;
  std::span<const u8*> table_;
  Gates gates_;
  const u8* after_gates_ = nullptr;
  Ledger ledger_;
  Shortcuts shortcuts_;
};

}  // namespace hecaton::translator
