#include "emulator/processor/untimed_engine.hpp"

#include "emulator/memory/bytes.hpp"
#include "emulator/processor/execute.hpp"

namespace hecaton {

struct UntimedEngine::Core : InterpreterCore {
  translator::Warmth* warmth = nullptr;
  u8 used_window = 0;

  static bool drained(Cycle /*issue*/) { return true; }

  [[gnu::always_inline]] void issued(isa::Timing timing, const isa::Instruction& instruction,
                                     Cycle /*issue*/) const {
    if (timing == isa::Timing::memory) {
      warmth->note_access(static_cast<u64>(&instruction - code.first), used_window);
    }
  }

  [[gnu::always_inline]] bool access(isa::Registers& registers, const isa::Access& access,
                                     Cycle /*issue*/) {
    const Address address = access.first_byte();
    if ((access.writes() && reserved->may_hold(address)) || !access.aligned() ||
        registers[isa::reg::sp] < stack_limit) [[unlikely]] {
      return false;
    }
    for (std::size_t number = 0; number < windows.size(); ++number) {
      if (windows[number].serves(address, access.writes())) {
        used_window = static_cast<u8>(number);
        perform_plain(registers, access, windows[number].host(address));
        return true;
      }
    }
    used_window = translator::Warmth::no_window;
    const PageCache::Entry& page = pages->entry(address, access.writes());
    if (!page.serves(address, access.size)) [[unlikely]] {
      return false;
    }
    perform_plain(registers, access, page.host(address));
    return true;
  }
};

UntimedEngine::UntimedEngine(Memory& memory, const Launch& launch, bool checks_stack)
    : translations_({.checks_stack = checks_stack}, memory.code(), launch.settings.translation,
                    launch.translators),
      core_(std::make_unique<Core>()) {
  core_->code = memory.code().view();
  core_->pages = &pages_;
  core_->reserved = &memory.reservations().filter();
  core_->warmth = &translations_.warmth();
}

UntimedEngine::~UntimedEngine() = default;

void UntimedEngine::set_window(unsigned number, const translator::Window& window) {
  core_->windows.at(number) = window;
}

Progress UntimedEngine::run(const Thread& thread, Cycle start, Cycle limit) {
  core_->windows[0] = thread.stack;
  core_->stack_limit = thread.stack_limit;
  core_->mix = thread.mix;
  return execute(*thread.registers, *core_, translations_, start, limit);
}

}  // namespace hecaton
