#include "emulator/observe/in_flight.hpp"

#include <algorithm>
#include <ranges>

namespace hecaton::observe {
namespace {

/// Whether the others write is not known until they arrive.
bool surely_writes(const isa::Access& access) {
  return access.writes() && access.operation != isa::Operation::store_conditional &&
         access.operation != isa::Operation::compare_and_swap;
}

}  // namespace

void InFlight::retired(const Retirement& retirement) {
  const isa::Access& access = *retirement.access;
  Entry& entry = entries_.emplace_back();
  entry.origin = retirement.origin;
  entry.access = access;
  if (access.operation == isa::Operation::store_multiple) {
    std::copy_n(&retirement.registers->values.at(access.target), access.words, entry.block.begin());
  }
}

void InFlight::completed(const Completion& completion) {
  const auto entry = std::ranges::find_if(entries_ | std::views::reverse, [&](const Entry& each) {
    return each.origin.serial == completion.origin.serial &&
           each.origin.thread == completion.origin.thread;
  });
  if (entry != entries_.rend()) {
    entries_.erase(std::prev(entry.base()));
  }
}

std::string InFlight::read(const Simulation& simulation, u32 thread, Address first,
                           u64 size) const {
  const GuestMemory& memory = simulation.memory_of(thread);
  const Address begin = align_down(first, sizeof(u64));
  std::vector<u64> words;
  while (words.size() * sizeof(u64) < first - begin + size) {
    const std::optional<u64> word = memory.peek<u64>(begin + (words.size() * sizeof(u64)));
    if (!word) {
      break;
    }
    words.push_back(*word);
  }
  const std::span bytes(reinterpret_cast<u8*>(words.data()), words.size() * sizeof(u64));
  for (const Entry& entry : entries_) {
    if (simulation.chip_of(entry.origin.thread) != simulation.chip_of(thread)) {
      continue;
    }
    isa::Access part = entry.access;
    for (unsigned word = 0; surely_writes(part) && word < entry.access.words; ++word) {
      part.value = part.block() ? entry.block.at(word) : part.value;
      if (const u64 offset = part.first_byte() + (word * sizeof(u64)) - begin;
          offset < bytes.size()) {
        perform_word(part, &bytes[offset], /*linked=*/false);
      }
    }
  }
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  return std::string(text.substr(std::min<u64>(first - begin, text.size()), size));
}

void InFlight::finish_loads(const GuestMemory& memory, ThreadStatus& thread) const {
  for (const auto& [origin, access, block] : entries_) {
    if (origin.thread != thread.id || access.writes() || !(access.plain() || access.block())) {
      continue;
    }
    for (unsigned word = 0; word < access.words; ++word) {
      if (const u8* host =
              memory.readable(access.first_byte() + (word * sizeof(u64)), access.size)) {
        thread.registers[access.target + word] =
            isa::reply_value(access, load_bytes(host, access.size));
      }
    }
  }
}

}  // namespace hecaton::observe
