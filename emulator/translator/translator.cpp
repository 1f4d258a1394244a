#include "emulator/translator/translator.hpp"

#include <algorithm>
#include <limits>

#include "emulator/translator/region.hpp"

namespace hecaton::translator {
namespace {

constexpr u32 blocks_in_region = 128;

}  // namespace

bool Translator::open_cache(const CodeView& code) {
  // A branch at the very end leads a little past the code.
  cache_ = CodeCache::create(code.count + CodeView::trailing, cache_bytes_);
  const std::optional<Gates> gates = cache_ ? build_gates(*cache_, style_.counts) : std::nullopt;
  if (!gates) {
    return false;
  }
  gates_ = *gates;
  after_gates_ = cache_->end();
  table_ = cache_->table();
  std::ranges::fill(table_, gates_.leave);
  return true;
}

void Translator::give_up() {
  refused_ = true;
  table_ = {};
  cache_.reset();
}

void Translator::forget_all() {
  if (cache_) {
    cache_->truncate(after_gates_);
    for (const u32 place : ledger_.translated) {
      table_[place] = gates_.leave;
    }
  }
  ledger_ = {};
}

void Translator::translate(u32 place, const CodeView& code, const Warmth& warmth) {
  if (!host_translates || refused_ || find(place) != nullptr) {
    return;
  }
  if (!cache_ && !open_cache(code)) {
    give_up();
    return;
  }
  if (!add_region(place, code, warmth, blocks_in_region)) {
    ++shortcuts_.cache_overflows;
    forget_all();
    add_region(place, code, warmth, 1);
  }
}

bool Translator::add_region(u32 place, const CodeView& code, const Warmth& warmth,
                            u32 most_blocks) {
  Region region({&style_, code, &warmth}, {cache_.get(), &gates_, &ledger_}, place, most_blocks);
  const std::span<const u8> bytes = region.emit();
  if (bytes.size() > cache_->room()) {
    return false;
  }
  if (bytes.empty() || !cache_->append(bytes)) {
    give_up();
    return true;
  }
  region.publish();
  ++shortcuts_.translations;
  return true;
}

Translator::Ending Translator::run(const u8* block, isa::Registers& registers, Frame& frame,
                                   const CodeView& code, Cycle limit, Progress& progress) const {
  const Cycle start = progress.cycle;
  frame.cycle_count = start;
  frame.issue_limit = limit;
  frame.retired = 0;
  frame.any_reserved = frame.reserved != nullptr && frame.reserved->any();
  // No lane may overflow, and a block that is timed as a whole does not look for replies.
  const bool awaits_reply = frame.scoreboard != nullptr && frame.scoreboard->awaits_reply();
  frame.block_limit = awaits_reply ? 0 : std::min(limit, start + std::numeric_limits<u16>::max());

  const u32 result = gates_.enter(registers, frame, block);

  if (style_.counts) {
    empty_lanes(frame);
  }
  progress.cycle = frame.cycle_count;
  progress.due = frame.cycle_count;
  Ending ending = Ending::untranslated;
  if ((result & exit_mark) == 0) {
    registers.pc = isa::ProgramCounter::at(code.address_of(code.first + result));
  } else if (const Exit& exit = ledger_.exits[result & ~exit_mark];
             exit.kind == Exit::Kind::jumped) {
    registers.pc.advance();
  } else {
    registers.pc = {exit.pc.current, exit.keeps_next_pc ? registers.pc.next : exit.pc.next};
    progress.cycle = exit.stalled ? frame.before_stall : frame.cycle_count - exit.excess;
    progress.due = frame.cycle_count - exit.excess + exit.stall;
    frame.retired -= exit.unretired;
    for (const auto& [number, cycles] : exit.pending) {
      frame.scoreboard->expect(number, progress.cycle + cycles);
    }
    for (u32 place = 0; style_.counts && place < exit.uncounted; ++place) {
      --frame.mix[code.at(exit.pc.current)[place].opcode];
    }
    ending = exit.kind == Exit::Kind::stop ? Ending::stop : Ending::interpret;
  }
  progress.retired += frame.scoreboard != nullptr ? frame.retired : progress.cycle - start;
  return ending;
}

void Translator::empty_lanes(Frame& frame) const {
  if (frame.lanes == Lanes{}) {
    return;
  }
  for (std::size_t lane = 0; lane < ledger_.counted_in_lanes.size(); ++lane) {
    frame.mix[ledger_.counted_in_lanes[lane]] += frame.lanes[lane];
  }
  frame.lanes = {};
}

}  // namespace hecaton::translator
