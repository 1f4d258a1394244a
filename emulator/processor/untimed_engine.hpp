#pragma once

#include <memory>

#include "emulator/memory/memory.hpp"
#include "emulator/processor/launch.hpp"
#include "emulator/translator/translations.hpp"

namespace hecaton {

/// Runs threads with no timing model, for as long as they use only their stacks and cached pages.
class UntimedEngine {
public:
  struct Thread {
    isa::Registers* registers = nullptr;
    /// It is reached sooner than a cached page, and may be empty.
    translator::Window stack;
    /// With `checks_stack`, no access is made while $sp is below this.
    Address stack_limit = 0;
    u64* mix = nullptr;
  };

  UntimedEngine(Memory& memory, const Launch& launch, bool checks_stack);
  UntimedEngine(const UntimedEngine&) = delete;
  UntimedEngine& operator=(const UntimedEngine&) = delete;
  ~UntimedEngine();

  [[nodiscard]] PageCache& pages() { return pages_; }
  /// Large ranges that all threads may use, numbered from 1. They are reached sooner than pages.
  void set_window(unsigned number, const translator::Window& window);
  [[nodiscard]] Shortcuts shortcuts() const { return translations_.shortcuts(); }

  /// From cycle `start` to `limit` at the latest.
  Progress run(const Thread& thread, Cycle start, Cycle limit);

private:
  struct Core;

  PageCache pages_;
  translator::Translations translations_;
  std::unique_ptr<Core> core_;
};

}  // namespace hecaton
