#include "emulator/memory/decoded_code.hpp"

#include <algorithm>
#include <utility>

#include "emulator/memory/bytes.hpp"

namespace hecaton {
namespace {

constexpr u64 most_bytes = u64{32} << 20;

}  // namespace

void DecodedCode::cover(const AddressSpace& space, Address first, u64 size) {
  const Address base = align_up(first, isa::instruction_bytes);
  const u64 count =
      std::min(size - std::min(size, base - first), most_bytes) / isa::instruction_bytes;
  instructions_.assign(count + CodeView::trailing, {});
  view_ = {instructions_.data(), count, base};
  host_ = space.find(base, count * isa::instruction_bytes);
  refresh(first, size);
}

bool DecodedCode::is_chosen(Address pc) const {
  if (choice_ == nullptr) {
    return false;
  }
  const Address next = pc + isa::instruction_bytes;
  return choice_(*find(pc), pc, view_.holds(next) ? load_as<u32>(host_ + (next - view_.base)) : 0);
}

void DecodedCode::set_breakpoints(const std::set<Address>& addresses) {
  std::vector<Address> changed;
  std::ranges::set_symmetric_difference(breakpoints_, addresses, std::back_inserter(changed));
  breakpoints_ = addresses;
  for (const Address pc : changed) {
    refresh(pc, isa::instruction_bytes);
  }
}

void DecodedCode::refresh(Address first, u64 size) {
  if (!view_.overlaps(first, size)) {
    return;
  }
  // What is withheld can depend on the next word.
  const u64 begin =
      std::max<u64>((std::max(first, view_.base) - view_.base) / isa::instruction_bytes, 1) - 1;
  const u64 end =
      std::min(view_.index_of(align_up(first + size, isa::instruction_bytes)), view_.count);
  for (u64 index = begin; index < end; ++index) {
    const u64 offset = index * isa::instruction_bytes;
    const Address pc = view_.base + offset;
    const isa::Instruction before = instructions_[index];
    instructions_[index] = decoder_.decode(load_as<u32>(host_ + offset));
    withheld_.erase(pc);
    if (is_chosen(pc) || breakpoints_.contains(pc)) {
      withheld_[pc] = std::exchange(instructions_[index], {});
    }
    version_ += instructions_[index] != before ? 1 : 0;
  }
}

}  // namespace hecaton
