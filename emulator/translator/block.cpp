#include "emulator/translator/block.hpp"

#include <algorithm>

#include "emulator/translator/accesses.hpp"
#include "emulator/translator/emitters.hpp"

namespace hecaton::translator {
namespace {

constexpr u32 longest_block = 64;

const isa::Row& row_of(const isa::Instruction& instruction) {
  return isa::rows()[instruction.opcode];
}

bool is_control(const isa::Instruction& instruction) {
  return row_of(instruction).timing == isa::Timing::control;
}

}  // namespace

bool can_translate(u32 place, const CodeView& code, const Style& style) {
  const isa::Instruction& instruction = code.first[place];
  const isa::Row& row = row_of(instruction);
  if (instruction.opcode == 0 || (style.declined & Style::bit_of(row.timing)) != 0) {
    return false;
  }
  if (std::holds_alternative<isa::Requests>(row.semantics)) {
    return style.kind == Style::Kind::untimed && is_fence(instruction);
  }
  if (std::holds_alternative<isa::Accesses>(row.semantics)) {
    return can_emit_access(instruction, style);
  }
  if (!is_control(instruction)) {
    return true;
  }
  const std::optional<Address> target = fixed_target(instruction, code.address_of(&instruction));
  const bool known = std::holds_alternative<isa::Jumps>(row.semantics) ||
                     branch_test_of(instruction.opcode) != nullptr;
  return known && (!target || code.holds(*target));
}

Block block_at(u32 first, const CodeView& code, const Style& style) {
  Block block{.first = first};
  while (block.size < longest_block || block.branch) {
    const bool in_delay_slot = block.branch.has_value();
    const bool branches = is_control(code.first[block.end()]);
    if (!can_translate(block.end(), code, style) || (in_delay_slot && branches)) {
      block.cut_short = true;
      break;
    }
    block.branch = branches ? block.size : block.branch;
    ++block.size;
    if (in_delay_slot) {
      break;
    }
  }
  return block;
}

std::optional<Address> fixed_target(const isa::Instruction& instruction, Address pc) {
  const auto* jump = std::get_if<isa::Jumps>(&row_of(instruction).semantics);
  if (jump == nullptr) {
    return isa::branch_target(instruction, pc);
  }
  if (row_of(instruction).reads_a()) {
    return std::nullopt;
  }
  return (*jump)({}, instruction, pc).target;
}

bool is_fence(const isa::Instruction& instruction) {
  const auto* ask = std::get_if<isa::Requests>(&row_of(instruction).semantics);
  return ask != nullptr && (*ask)({}, instruction).service == isa::Service::fence;
}

bool is_likely(const isa::Instruction& instruction) {
  const auto* branch = std::get_if<isa::Branches>(&row_of(instruction).semantics);
  return branch != nullptr && (*branch)({}, instruction).likely;
}

std::vector<u32> successors(const Block& block, const CodeView& code) {
  if (!block.branch) {
    return {block.end() + (block.cut_short ? 1 : 0)};
  }
  const isa::Instruction& branch = code.first[block.first + *block.branch];
  std::vector<u32> places = {block.first + *block.branch + 2};
  if (const std::optional<Address> target = fixed_target(branch, code.address_of(&branch))) {
    places.push_back(static_cast<u32>(code.index_of(*target)));
  }
  return places;
}

u64 distance_to_block_end(const isa::ProgramCounter& pc, const CodeView& code) {
  const isa::Instruction* first = code.find(pc.current);
  if (first == nullptr || pc.in_delay_slot()) {
    return 1;
  }
  const std::span<const isa::Row> rows = isa::rows();
  u64 distance = 0;
  while (distance < longest_block && first[distance].opcode != 0) {
    if (rows[first[distance++].opcode].timing == isa::Timing::control) {
      return distance + 1;
    }
  }
  return std::max<u64>(distance, 1);
}

Cycle latency_of(const isa::Instruction& instruction, const Style& style) {
  const Cycle latency = style.latency.at(static_cast<std::size_t>(row_of(instruction).timing));
  return instruction.d != isa::reg::sink && latency > style.pace ? latency : 0;
}

Schedule::Schedule(const Block& block, const CodeView& code, const Style& style)
    : pace_(style.pace) {
  std::array<Cycle, isa::reg::count> ready{};
  for (const isa::Instruction& i : std::span(code.first + block.first, block.size)) {
    const Cycle previous = after(static_cast<u32>(issues_.size()));
    issues_.push_back(std::max({previous, ready[i.a], ready[i.b], ready[i.c], ready[i.d]}));
    ready[i.d] = issues_.back() + latency_of(i, style);
    results_.push_back({i.d, ready[i.d]});
  }
}

std::vector<Exit::Pending> Schedule::pending_after(u32 count) const {
  std::vector<Exit::Pending> pending;
  for (const auto& [number, ready] : std::span(results_).first(count)) {
    if (ready > after(count)) {
      pending.push_back({number, ready - after(count)});
    }
  }
  return pending;
}

}  // namespace hecaton::translator
