#include "emulator/translator/region.hpp"

#include <algorithm>

#include "emulator/translator/block_emitter.hpp"

namespace hecaton::translator {

Region::Region(const Source& source, const Target& target, u32 first, u32 most_blocks)
    : source_(source), target_(target), assembly_(target.cache->end()) {
  gather({first}, most_blocks);
  std::vector<Block> blocks;
  blocks.reserve(members_.size());
  for (const auto& [place, member] : members_) {
    blocks.push_back(member.block);
  }
  loops_ = find_loops(blocks, code(), style());
  // Leaving a loop moves registers, so even its blocks that have not run belong here.
  std::deque<u32> in_loops;
  for (const Block& block : blocks) {
    std::ranges::copy_if(successors(block, code()), std::back_inserter(in_loops),
                         [&](u32 next) { return loop_at(next) != nullptr; });
  }
  gather(in_loops, most_blocks);
}

void Region::gather(std::deque<u32> found, u32 most_blocks) {
  for (; !found.empty() && members_.size() < most_blocks; found.pop_front()) {
    const u32 place = found.front();
    if (members_.contains(place) || !can_translate(place, code(), style()) ||
        translation_of(place) != nullptr) {
      continue;
    }
    const Block block = block_at(place, code(), style());
    members_[place] = {block, assembly_.newLabel()};
    for (const u32 next : successors(block, code())) {
      if (next < code().count && (warmth().has_run(next) || loop_at(next) != nullptr)) {
        found.push_back(next);
      }
    }
  }
}

const Loop* Region::loop_at(u32 place) const {
  const auto found =
      std::ranges::find_if(loops_, [&](const Loop& loop) { return loop.holds(place); });
  return found != loops_.end() ? &*found : nullptr;
}

const Allocation& Region::allocation_at(u32 place) const {
  const Loop* loop = members_.contains(place) ? loop_at(place) : nullptr;
  return loop != nullptr ? loop->allocation : standard_allocation;
}

std::span<const u8> Region::emit() {
  for (auto& [place, member] : members_) {
    const bool standard = allocation_at(place) == standard_allocation;
    member.entrance =
        standard ? member.label : assembly_.out_of_line([this, to = place] { jump(to); });
  }
  for (auto member = members_.begin(); member != members_.end(); ++member) {
    const auto next = std::next(member);
    following_ = next != members_.end() ? std::optional(next->first) : std::nullopt;
    assembly_.bind(member->second.label);
    assembly_.assume(allocation_at(member->first));
    emit_block(*this, member->second.block);
  }
  following_.reset();
  return assembly_.finish();
}

void Region::publish() const {
  for (const auto& [place, member] : members_) {
    target_.cache->table()[place] = assembly_.address_of(member.entrance);
    target_.ledger->translated.push_back(place);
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
    // The exits of one loop share the code that puts its registers back.
    const auto [way_out, is_new] = ways_out_.try_emplace(assembly_.allocation());
    if (!is_new) {
      assembly_.jmp(way_out->second);
      return;
    }
    way_out->second = assembly_.newLabel();
    assembly_.bind(way_out->second);
    assembly_.reallocate(standard_allocation);
    assembly_.jmp(gates().leave);
  });
}

void Region::jump(u32 place) {
  const Allocation own = assembly_.allocation();
  assembly_.reallocate(allocation_at(place));
  if (const auto member = members_.find(place); member != members_.end()) {
    assembly_.jmp(member->second.label);
  } else if (const u8* translation = translation_of(place)) {
    assembly_.jmp(translation);
  } else {
    // Going through the table links this to a later translation, with no write to the code.
    assembly_.mov(x86::eax, place);
    assembly_.jmp(x86::qword_ptr_rel(std::bit_cast<u64>(&target_.cache->table()[place])));
  }
  assembly_.assume(own);
}

void Region::jump_if(x86::CondCode condition, u32 place) {
  const auto member = members_.find(place);
  if (member != members_.end() && allocation_at(place) == assembly_.allocation()) {
    assembly_.j(condition, member->second.label);
  } else {
    assembly_.j(condition, assembly_.out_of_line([this, place] { jump(place); }));
  }
}

void Region::fall_or_jump(u32 place) {
  if (place == following_) {
    assembly_.reallocate(allocation_at(place));
  } else {
    jump(place);
  }
}

void Region::jump_to_next_pc() {
  assembly_.reallocate(standard_allocation);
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
