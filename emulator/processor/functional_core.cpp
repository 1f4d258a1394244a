#include "emulator/processor/functional_core.hpp"

#include "emulator/memory/bytes.hpp"
#include "emulator/processor/interpreter.hpp"

namespace hecaton {
namespace {

struct FunctionalCore : InterpreterCore {
  Window stack;
  /// The size of the stack in bytes, halfwords, words and doublewords.
  std::array<u64, 4> stack_elements{};
  const PageCache* pages = nullptr;
  const Reservations::Filter* reserved = nullptr;

  [[gnu::always_inline]] bool access(isa::Registers& registers, const isa::Access& access,
                                     Cycle /*issue*/) const {
    const Address address = access.first_byte();
    if (access.writes() && reserved->may_hold(address)) [[unlikely]] {
      return false;
    }
    // Rotating makes a misaligned offset a huge one.
    const int shift = std::countr_zero(access.size);
    if (std::rotr(address - stack.base, shift) < stack_elements[static_cast<std::size_t>(shift)])
        [[likely]] {
      perform_plain(registers, access, stack.host + (address - stack.base));
      return true;
    }
    const PageCache::Entry& page = pages->entry(address, access.writes());
    if (!page.serves(address, access.size) || registers[isa::reg::sp] < stack.limit) [[unlikely]] {
      return false;
    }
    perform_plain(registers, access, page.host(address));
    return true;
  }
};

}  // namespace

Progress run_functionally(isa::Registers& registers, Memory& memory, const PageCache& pages,
                          const Window& stack, u64* mix, Cycle start, Cycle limit) {
  FunctionalCore core{{memory.code().view()},
                      stack,
                      {stack.size, stack.size / 2, stack.size / 4, stack.size / 8},
                      &pages,
                      &memory.reservations().filter()};
  return interpret(registers, core, mix, start, limit);
}

}  // namespace hecaton
