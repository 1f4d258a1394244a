#pragma once

#include <mutex>

#include "emulator/engine/machine.hpp"
#include "emulator/translator/translator.hpp"

namespace hecaton::translator {

class Translations;

/// The translators that several chips share, on any number of host threads. What the chips ask for
/// is translated only while none of them runs.
class TranslatorPool {
public:
  std::shared_ptr<Translator> translator_for(const Style& style, u64 cache_bytes);
  void request(Translations& asker, u32 place);
  void serve_requests();
  [[nodiscard]] Shortcuts shortcuts() const;

private:
  std::mutex mutex_;
  std::vector<std::shared_ptr<Translator>> translators_;
  std::vector<std::pair<Translations*, u32>> requests_;
};

/// One chip's use of a translator: it decides what is hot, and notices when the code changes.
class Translations {
public:
  /// `pool` may be null.
  Translations(const Style& style, const DecodedCode& code, const TranslationSettings& settings,
               TranslatorPool* pool);

  [[nodiscard]] bool enabled() const { return settings_.enabled; }
  [[nodiscard]] Warmth& warmth() { return warmth_; }
  /// Without those of a pool.
  [[nodiscard]] Shortcuts shortcuts() const;

  /// At the start of each run. `counts` says whether it keeps the instruction mix.
  const Translator& prepare(bool counts) {
    if (!translator_ || version_ != code_->version() || counts != style_.counts) [[unlikely]] {
      renew(counts);
    }
    return *translator_;
  }

  /// The translation of the block at `pc`; or null, and then the block is taken to be interpreted.
  const u8* find(const isa::ProgramCounter& pc) {
    const u64 place = code_->view().index_of(pc.current);
    if (pc.in_delay_slot() || place >= code_->view().count) {
      return nullptr;
    }
    const u8* block = translator_->find(place);
    return block != nullptr ? block : warm_up(static_cast<u32>(place));
  }

private:
  friend TranslatorPool;

  void renew(bool counts);
  const u8* warm_up(u32 place);
  void translate(u32 place);

  Style style_;
  const DecodedCode* code_;
  TranslationSettings settings_;
  /// Null once the chip's code differs from the others'.
  TranslatorPool* pool_;
  u64 version_;
  Warmth warmth_;
  std::shared_ptr<Translator> translator_;
};

}  // namespace hecaton::translator
