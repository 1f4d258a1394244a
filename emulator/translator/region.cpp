#include "emulator/translator/region.hpp"

#include <algorithm>

#include "emulator/translator/block_emitter.hpp"

namespace hecaton::translator {

Region::Region(const Source& source, const Target& target, u32 first, u32 most_blocks)
    : source_(source), target_(target), assembly_(target.cache->end()) {
  for (std::deque<u32> found = {first}; !found.empty() && members_.size() < most_blocks;
       found.pop_front()) {
    if (members_.contains(found.front()) || !can_translate(found.front(), code(), style())) {
      continue;
    }
    const Block block = block_at(found.front(), code(), style());
    members_[block.first] = {block, assembly_.newLabel()};
    for (const u32 next : successors(block, code())) {
      if (next < code().count && warmth().has_run(next) && translation_of(next) == nullptr) {
        found.push_back(next);
      }
    }
  }
}

std::span<const u8> Region::emit() {
  for (auto member = members_.begin(); member != members_.end(); ++member) {
    const auto next = std::next(member);
    following_ = next != members_.end() ? std::optional(next->first) : std::nullopt;
    assembly_.bind(member->second.label);
    emit_block(*this, member->second.block);
  }
  following_.reset();
  return assembly_.finish();
}

void Region::publish() const {
  for (const auto& [place, member] : members_) {
    target_.cache->table()[place] = assembly_.address_of(member.label);
  }
}

/// A place with no translation leads to the gate out.
const u8* Region::translation_of(u32 place) const {
  const u8* entry = target_.cache->table()[place];
  return entry != gates().leave ? entry : nullptr;
}

Label Region::exit(Exit exit) {
  const auto number = static_cast<u32>(target_.ledger->exits.size());
  target_.ledger->exits.push_back(std::move(exit));
  return assembly_.out_of_line([this, number] {
    assembly_.mov(x86::eax, number | exit_mark);
    assembly_.jmp(gates().leave);
  });
}

void Region::jump(u32 place) {
  if (const auto member = members_.find(place); member != members_.end()) {
    assembly_.jmp(member->second.label);
  } else if (const u8* translation = translation_of(place)) {
    assembly_.jmp(translation);
  } else {
    // Going through the table links this to a later translation, with no write to the code.
    assembly_.mov(x86::eax, place);
    assembly_.jmp(x86::qword_ptr_rel(std::bit_cast<u64>(&target_.cache->table()[place])));
  }
}

void Region::jump_if(x86::CondCode condition, u32 place) {
  if (const auto member = members_.find(place); member != members_.end()) {
    assembly_.j(condition, member->second.label);
  } else if (const u8* translation = translation_of(place)) {
    assembly_.j(condition, asmjit::Imm(translation));
  } else {
    assembly_.j(condition, assembly_.out_of_line([this, place] { jump(place); }));
  }
}

void Region::fall_or_jump(u32 place) {
  if (place != following_) {
    jump(place);
  }
}

void Region::jump_to_next_pc() {
  // As in CodeView::index_of, rotating makes a misaligned address a distant one.
  assembly_.mov(x86::rax, -code().base);
  assembly_.add(x86::rax, HECATON_IN_REGISTERS(pc.next));
  assembly_.ror(x86::rax, 2);
  assembly_.cmp(x86::rax, code().count);
  assembly_.jae(exit({.kind = Exit::Kind::jumped}));
  assembly_.lea(x86::rcx, x86::ptr_rel(std::bit_cast<u64>(target_.cache->table().data())));
  assembly_.jmp(x86::qword_ptr(x86::rcx, x86::rax, 3));
}

void Region::count(std::span<const isa::Instruction> instructions) {
  std::vector<isa::Opcode>& counted = target_.ledger->counted_in_lanes;
  std::array<std::array<u16, lanes_per_vector>, counting_vectors> vectors{};
  for (const isa::Instruction& instruction : instructions) {
    const auto lane =
        static_cast<std::size_t>(std::ranges::find(counted, instruction.opcode) - counted.begin());
    if (lane == std::tuple_size_v<Lanes>) {
      count_in_memory(instruction.opcode, 1);
      continue;
    }
    if (lane == counted.size()) {
      counted.push_back(instruction.opcode);
    }
    ++vectors.at(lane / lanes_per_vector).at(lane % lanes_per_vector);
  }
  for (unsigned vector = 0; vector < counting_vectors; ++vector) {
    if (std::ranges::max(vectors.at(vector)) > 0) {
      assembly_.paddw(x86::xmm(vector), assembly_.constant(vectors.at(vector)));
    }
  }
}

void Region::count_in_memory(isa::Opcode opcode, i32 times) {
  assembly_.mov(x86::rax, HECATON_IN_FRAME(mix));
  assembly_.add(x86::qword_ptr(x86::rax, i32{opcode} * i32{sizeof(u64)}), times);
}

}  // namespace hecaton::translator
