// Finding the basic blocks of a guest, and when their instructions issue.
#pragma once

#include <optional>
#include <vector>

#include "emulator/memory/decoded_code.hpp"
#include "emulator/translator/exit.hpp"
#include "emulator/translator/style.hpp"

namespace hecaton::translator {

/// Instructions that follow each other in the decoded code, and that the style can translate.
struct Block {
  u32 first = 0;
  /// With the branch and its delay slot, if those are part of it.
  u32 size = 0;
  /// The place of its branch or jump, counted from the first instruction.
  std::optional<u32> branch;
  /// The instruction after its last cannot be translated. That can be the delay slot.
  bool cut_short = false;

  [[nodiscard]] u32 end() const { return first + size; }
};

/// Whether the style can translate the instruction at this place.
bool can_translate(u32 place, const CodeView& code, const Style& style);
/// The first instruction must be such a one.
Block block_at(u32 first, const CodeView& code, const Style& style);

/// Where a branch or jump goes, unless that is to a register's value.
std::optional<Address> fixed_target(const isa::Instruction& instruction, Address pc);
bool is_fence(const isa::Instruction& instruction);
/// Whether its delay slot is annulled when it is not taken.
bool is_likely(const isa::Instruction& instruction);
/// The places in the code at which the thread may go on after the block.
std::vector<u32> successors(const Block& block, const CodeView& code);

/// How many instructions there are from `pc` to the end of its block, whatever the style.
u64 distance_to_block_end(const isa::ProgramCounter& pc, const CodeView& code);

/// Where the result takes longer than one issue, its latency; otherwise 0.
Cycle latency_of(const isa::Instruction& instruction, const Style& style);

/// The timing of a block that is entered with every register ready, in cycles from that entry.
class Schedule {
public:
  Schedule(const Block& block, const CodeView& code, const Style& style);

  /// The cycle after the first `count` instructions, and the results that are then on their way.
  [[nodiscard]] Cycle after(u32 count) const { return count == 0 ? 0 : issues_[count - 1] + pace_; }
  [[nodiscard]] std::vector<Exit::Pending> pending_after(u32 count) const;
  [[nodiscard]] Cycle issue(u32 place) const { return issues_[place]; }

private:
  Cycle pace_;
  std::vector<Cycle> issues_;
  /// For each instruction, its destination and when that is ready.
  std::vector<Exit::Pending> results_;
};

}  // namespace hecaton::translator
