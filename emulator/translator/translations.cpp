#include "emulator/translator/translations.hpp"

#include "emulator/translator/block.hpp"

namespace hecaton::translator {
namespace {

constexpr u16 highest_raised_threshold = 8192;

}  // namespace

std::shared_ptr<Translator> TranslatorPool::translator_for(const Style& style, u64 cache_bytes) {
  const std::scoped_lock lock(mutex_);
  for (const auto& translator : translators_) {
    if (translator->style() == style) {
      return translator;
    }
  }
  return translators_.emplace_back(std::make_shared<Translator>(style, cache_bytes));
}

void TranslatorPool::request(Translations& asker, u32 place) {
  const std::scoped_lock lock(mutex_);
  requests_.emplace_back(&asker, place);
}

void TranslatorPool::serve_requests() {
  for (const auto& [asker, place] : requests_) {
    // The chip may have written to its code since it asked.
    if (asker->version_ == asker->code_->version()) {
      asker->translate(place);
    }
  }
  requests_.clear();
}

Shortcuts TranslatorPool::shortcuts() const {
  Shortcuts sum;
  for (const auto& translator : translators_) {
    sum += translator->shortcuts();
  }
  return sum;
}

Translations::Translations(const Style& style, const DecodedCode& code,
                           const TranslationSettings& settings, TranslatorPool* pool)
    : style_(style),
      code_(&code),
      settings_(settings),
      pool_(pool),
      version_(code.version()),
      warmth_(code.view().count + CodeView::trailing) {}

void Translations::renew(bool counts) {
  const bool changed = std::exchange(version_, code_->version()) != code_->version();
  if (translator_ && pool_ == nullptr && counts == style_.counts) {
    // Code that keeps changing must get ever hotter to be worth translating. A threshold of 1 asks
    // for everything, and stays.
    if (!translator_->empty() && settings_.threshold < highest_raised_threshold) {
      settings_.threshold = static_cast<u16>((2 * settings_.threshold) - 1);
    }
    translator_->forget_all();
    return;
  }
  pool_ = changed ? nullptr : pool_;
  style_.counts = counts;
  translator_ = pool_ != nullptr ? pool_->translator_for(style_, settings_.cache_bytes)
                                 : std::make_shared<Translator>(style_, settings_.cache_bytes);
}

const u8* Translations::warm_up(u32 place) {
  if (!warmth_.enter(place, settings_.threshold) || !can_translate(place, code_->view(), style_)) {
    return nullptr;
  }
  if (pool_ != nullptr) {
    pool_->request(*this, place);
    return nullptr;
  }
  translate(place);
  return translator_->find(place);
}

void Translations::translate(u32 place) {
  translator_->translate(place, code_->view(), warmth_);
}

Shortcuts Translations::shortcuts() const {
  return translator_ && pool_ == nullptr ? translator_->shortcuts() : Shortcuts();
}

}  // namespace hecaton::translator
