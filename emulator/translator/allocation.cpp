#include "emulator/translator/allocation.hpp"

#include <algorithm>
#include <numeric>

namespace hecaton::translator {
namespace {

constexpr u32 longest_loop = 512;

/// False if the thread often leaves the translated code, or the stretch, only to come back.
bool is_self_contained(const Loop& loop, const CodeView& code, const Style& style) {
  for (u32 place = loop.first; place < loop.end; ++place) {
    const isa::Instruction& instruction = code.first[place];
    const isa::Row& row = isa::rows()[instruction.opcode];
    const bool calls_or_jumps_far = row.timing == isa::Timing::control &&
                                    (instruction.d != isa::reg::sink ||
                                     !fixed_target(instruction, code.address_of(&instruction)));
    if (calls_or_jumps_far || row.timing >= isa::Timing::fp_compare ||
        !can_translate(place, code, style)) {
      return false;
    }
  }
  return true;
}

/// `nested` has a loop for each backward branch. Code counts more for each that it lies in.
Allocation allocate(const Loop& loop, std::span<const Loop> nested, const CodeView& code) {
  std::array<u64, isa::reg::count> uses{};
  for (u32 place = loop.first; place < loop.end; ++place) {
    const auto depth =
        std::ranges::count_if(nested, [&](const Loop& each) { return each.holds(place); });
    const u64 weight = u64{1} << (2 * std::min<i64>(depth, 8));
    const isa::Instruction& i = code.first[place];
    // A register that is only read costs little in memory, since it is on no chain of results.
    uses[i.d] += 3 * weight;
    uses[i.a] += weight;
    uses[i.b] += weight;
  }
  std::array<isa::Register, isa::reg::ra> ranking{};
  std::iota(ranking.begin(), ranking.end(), isa::Register{1});
  std::ranges::sort(ranking, {},
                    [&](isa::Register number) { return std::pair(~uses[number], number); });

  // Those of the standard allocation that are chosen keep their places.
  const auto chosen = std::span(ranking).first(standard_allocation.size());
  Allocation allocation = standard_allocation;
  for (const isa::Register number : chosen) {
    if (std::ranges::count(allocation, number) == 0) {
      *std::ranges::find_if(allocation, [&](isa::Register holder) {
        return std::ranges::count(chosen, holder) == 0;
      }) = number;
    }
  }
  return allocation;
}

}  // namespace

std::vector<Loop> find_loops(std::span<const Block> blocks, const CodeView& code,
                             const Style& style) {
  std::vector<Loop> nested;
  for (const Block& block : blocks) {
    const Loop loop{successors(block, code).back(), block.end()};
    if (loop.first < loop.end && loop.end - loop.first <= longest_loop &&
        is_self_contained(loop, code, style)) {
      nested.push_back(loop);
    }
  }
  std::ranges::sort(nested, {}, &Loop::first);
  std::vector<Loop> outermost;
  for (const Loop& loop : nested) {
    if (!outermost.empty() && outermost.back().holds(loop.first)) {
      outermost.back().end = std::max(outermost.back().end, loop.end);
    } else {
      outermost.push_back(loop);
    }
  }
  for (Loop& loop : outermost) {
    loop.allocation = allocate(loop, nested, code);
  }
  return outermost;
}

}  // namespace hecaton::translator
