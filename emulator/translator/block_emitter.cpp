#include "emulator/translator/block_emitter.hpp"

#include <bitset>

#include "emulator/translator/accesses.hpp"

namespace hecaton::translator {
namespace {

using x86::rax;
using x86::rcx;

/// What is known at one point of a block. Each way on from a branch has a copy.
struct Knowledge {
  /// In the stepwise version: registers that are surely ready, and those that this block has made
  /// wait, and so probably are not.
  std::bitset<isa::reg::count> ready;
  std::bitset<isa::reg::count> delayed;
  bool stack_checked = false;
  /// In a delay slot: where the thread goes next, unless that is in the registers.
  bool in_delay_slot = false;
  std::optional<Address> next_pc;
};

/// It is copied into the code that goes out of line.
class BlockEmitter final : Site {
public:
  BlockEmitter(Region& region, const Block& block, bool stepwise)
      : region_(&region),
        a_(&region.assembly()),
        style_(&region.style()),
        block_(block),
        schedule_(block, region.code(), region.style()),
        stepwise_(stepwise) {
    known_.ready.set(isa::reg::zero).set(isa::reg::sink);
  }

  void emit() {
    enter();
    for (u32 place = 0; place < block_.branch.value_or(block_.size); ++place) {
      emit_instruction(place);
    }
    if (block_.branch) {
      emit_branch(*block_.branch);
    } else if (block_.cut_short) {
      a_->jmp(exit_before(block_.size, Exit::Kind::interpret));
    } else {
      close_accounts(block_.size);
      go_to(block_.end(), /*last=*/true);
    }
  }

private:
  [[nodiscard]] bool has_scoreboard() const { return style_->kind == Style::Kind::in_order; }
  [[nodiscard]] const isa::Instruction& instruction(u32 place) const {
    return region_->code().first[block_.first + place];
  }
  [[nodiscard]] const isa::Row& row(u32 place) const {
    return isa::rows()[instruction(place).opcode];
  }
  [[nodiscard]] isa::ProgramCounter pc_at(u32 place) const {
    return isa::ProgramCounter::at(region_->code().address_of(&instruction(place)));
  }
  [[nodiscard]] x86::Mem in_scoreboard(std::size_t offset) const {
    return x86::qword_ptr(registers_base, style_->scoreboard_offset + static_cast<i32>(offset));
  }

  // Entering and leaving

  void enter() {
    if (!stepwise_) {
      check_whole_block();
    }
    if (has_scoreboard()) {
      a_->add(HECATON_IN_FRAME(retired), block_.size);
    }
    if (style_->counts && !stepwise_) {
      region_->count({&instruction(0), block_.size});
    }
    if (style_->kind == Style::Kind::recorded) {
      record_path();
    }
  }

  void check_whole_block() {
    const Cycle cycles = schedule_.after(block_.size);
    Label otherwise;
    if (has_scoreboard()) {
      otherwise = a_->out_of_line([region = region_, block = block_] {
        BlockEmitter(*region, block, /*stepwise=*/true).emit();
      });
      a_->cmp(cycle_register, in_scoreboard(Scoreboard::offset_of_latest()));
      a_->jb(otherwise);
    } else {
      otherwise = region_->exit({.pc = pc_at(0)});
    }
    for (u32 place = 0; place < block_.size; ++place) {
      if (begins_line(place)) {
        check_fetch(place, otherwise, /*first=*/place == 0);
      }
    }
    a_->lea(rax, x86::ptr(cycle_register, static_cast<i32>(cycles)));
    a_->cmp(rax, HECATON_IN_FRAME(block_limit));
    a_->ja(otherwise);
    a_->mov(cycle_register, rax);
  }

  [[nodiscard]] bool begins_line(u32 place) const {
    return style_->line_size != 0 && (place == 0 || pc_at(place).current % style_->line_size == 0);
  }

  void check_fetch(u32 place, const Label& otherwise, bool first) {
    if (first) {
      a_->mov(rax, HECATON_IN_FRAME(resident));
    }
    a_->cmp(x86::byte_ptr(rax, static_cast<i32>(block_.first + place)), 0);
    a_->je(otherwise);
  }

  void record_path() {
    constexpr x86::Xmm spare = x86::xmm(counting_vectors);
    a_->mov(rax, HECATON_IN_FRAME(path));
    for (u32 place = 0; place < block_.size; place += Frame::path_overrun) {
      const u32 first = block_.first + place;
      const i32 back = static_cast<i32>((block_.size - place) * sizeof(u32));
      a_->movdqa(spare, a_->constant(std::array{first, first + 1, first + 2, first + 3}));
      a_->movdqu(x86::ptr(rax, cycle_register, 2, -back), spare);
    }
  }

  Label exit_before(u32 place, Exit::Kind kind) {
    Exit exit{
        .kind = kind, .stalled = stalled_, .unretired = block_.size - place, .pc = pc_at(place)};
    if (known_.in_delay_slot) {
      exit.keeps_next_pc = !known_.next_pc;
      exit.pc.next = known_.next_pc.value_or(0);
    }
    if (!stepwise_) {
      exit.uncounted = exit.unretired;
      exit.excess = schedule_.after(block_.size) - schedule_.after(place);
      exit.stall = place < block_.size ? schedule_.issue(place) - schedule_.after(place) : 0;
      exit.pending = schedule_.pending_after(place);
    }
    return region_->exit(std::move(exit));
  }

  /// For a thread that goes on to another block after `count` instructions of this one.
  void close_accounts(u32 count) {
    if (count < block_.size && has_scoreboard()) {
      a_->dec(HECATON_IN_FRAME(retired));
    }
    if (stepwise_) {
      return;
    }
    if (count < block_.size) {
      a_->sub(cycle_register, schedule_.after(block_.size) - schedule_.after(count));
      if (style_->counts) {
        region_->count_in_memory(instruction(count).opcode, -1);
      }
    }
    std::vector<Exit::Pending> pending = schedule_.pending_after(count);
    std::ranges::sort(pending, {}, &Exit::Pending::cycles);
    for (const auto& [number, cycles] : pending) {
      a_->lea(rax, x86::ptr(cycle_register, static_cast<i32>(cycles)));
      a_->mov(in_scoreboard(Scoreboard::offset_of(number)), rax);
    }
    if (!pending.empty()) {
      a_->mov(in_scoreboard(Scoreboard::offset_of_latest()), rax);
    }
  }

  /// `last` says that nothing more of this block is emitted in line.
  void go_to(u32 place, bool last) {
    if (last && !stepwise_) {
      region_->fall_or_jump(place);
    } else {
      region_->jump(place);
    }
  }

  // One instruction

  /// In the stepwise version: waits for the instruction's registers, and leaves at the limit.
  void await_issue(u32 place) {
    if (!stepwise_) {
      return;
    }
    const isa::Instruction& i = instruction(place);
    if (begins_line(place)) {
      check_fetch(place, exit_before(place, Exit::Kind::stop), /*first=*/true);
    }
    for (const isa::Register number : {i.a, i.b, i.c, i.d}) {
      if (!known_.ready[number]) {
        await_register(number);
      }
    }
    a_->cmp(cycle_register, HECATON_IN_FRAME(issue_limit));
    a_->jae(exit_before(place, Exit::Kind::stop));
  }

  void await_register(isa::Register number) {
    if (!std::exchange(stalled_, true)) {
      a_->mov(HECATON_IN_FRAME(before_stall), cycle_register);
    }
    const x86::Mem ready = in_scoreboard(Scoreboard::offset_of(number));
    a_->cmp(cycle_register, ready);
    if (known_.delayed[number]) {
      a_->cmovb(cycle_register, ready);
    } else {
      // A stall is rare here, and a branch keeps it out of the chain of additions to the cycle.
      const Label done = a_->newLabel();
      a_->jb(a_->out_of_line([a = a_, ready, done] {
        a->mov(cycle_register, ready);
        a->jmp(done);
      }));
      a_->bind(done);
    }
    known_.ready.set(number);
  }

  /// The flags are not kept.
  void retire(u32 place) {
    const isa::Instruction& i = instruction(place);
    known_.stack_checked = known_.stack_checked && i.d != isa::reg::sp;
    if (!stepwise_) {
      return;
    }
    if (const Cycle latency = latency_of(i, *style_); latency > 0) {
      const x86::Mem latest = in_scoreboard(Scoreboard::offset_of_latest());
      a_->lea(rax, x86::ptr(cycle_register, static_cast<i32>(latency)));
      a_->mov(in_scoreboard(Scoreboard::offset_of(i.d)), rax);
      a_->cmp(rax, latest);
      a_->cmovb(rax, latest);
      a_->mov(latest, rax);
      known_.ready.reset(i.d);
      known_.delayed.set(i.d);
    }
    if (style_->counts) {
      region_->count_in_memory(i.opcode, 1);
    }
    a_->add(cycle_register, style_->pace);
    stalled_ = false;
  }

  void emit_instruction(u32 place) {
    place_ = place;
    await_issue(place);
    const isa::Instruction& i = instruction(place);
    const bool computes = std::holds_alternative<isa::Computes>(row(place).semantics);
    if (std::holds_alternative<isa::Accesses>(row(place).semantics)) {
      emit_load_or_store(place);
    } else if ((computes && row(place).writes_d() && i.d == isa::reg::sink) || is_fence(i)) {
      // The first is how `nop` is written. A fence comes here only with no timing to wait for.
    } else if (const Emitter emitter = emitter_of(i.opcode)) {
      emitter(*this, i);
    } else {
      call_semantics();
    }
    retire(place);
  }

  void emit_load_or_store(u32 place) {
    const Label declined = decline();
    if (style_->checks_stack && !std::exchange(known_.stack_checked, true)) {
      a_->cmp(a_->read(isa::reg::sp, rax), HECATON_IN_FRAME(stack_limit));
      a_->jb(declined);
    }
    // Where the stack is checked, there are no windows.
    emit_access(*a_, {.instruction = &instruction(place),
                      .style = style_,
                      .gates = &region_->gates(),
                      .declined = declined,
                      .expected_window = style_->checks_stack
                                             ? Warmth::no_window
                                             : region_->warmth().window_of(block_.first + place),
                      .lead = static_cast<i32>(block_.size - place)});
  }

  Assembly& assembly() override { return *a_; }
  Label decline() override { return exit_before(place_, Exit::Kind::stop); }

  void call_semantics() override {
    const isa::Semantics& semantics = row(place_).semantics;
    const auto address = [](auto function) { return std::bit_cast<const void*>(function); };
    emit_call(*a_, region_->gates(), std::visit(address, semantics), instruction(place_));
    if (std::holds_alternative<isa::MayRaise>(semantics)) {
      a_->test(x86::al, x86::al);
      a_->jnz(decline());
    }
  }

  // Branches and jumps

  void emit_branch(u32 place) {
    const isa::Instruction& branch = instruction(place);
    const std::optional<Address> target = fixed_target(branch, pc_at(place).current);
    await_issue(place);
    if (!target) {
      a_->mov(HECATON_IN_REGISTERS(pc.next), a_->read(branch.a, rax));
    }
    retire(place);
    const BranchTest test = branch_test_of(branch.opcode);
    if (test == nullptr || !target) {
      take_way(place, target, /*last=*/true);
    } else if (slot_can_go_first(place)) {
      emit_instruction(place + 1);
      close_accounts(block_.size);
      region_->jump_if(test(*a_, branch), place_of(*target));
      go_to(block_.end(), /*last=*/true);
    } else {
      emit_both_ways(place, test(*a_, branch), *target);
    }
  }

  [[nodiscard]] u32 place_of(Address address) const {
    return static_cast<u32>(region_->code().index_of(address));
  }

  /// True if the slot cannot leave the block, and has no bearing on the branch.
  [[nodiscard]] bool slot_can_go_first(u32 place) const {
    const isa::Instruction& branch = instruction(place);
    const isa::Instruction& slot = instruction(place + 1);
    return !stepwise_ && !block_.cut_short && !is_likely(branch) && branch.d == isa::reg::sink &&
           std::holds_alternative<isa::Computes>(row(place + 1).semantics) && slot.d != branch.a &&
           slot.d != branch.b;
  }

  /// Each way gets a copy of the delay slot.
  void emit_both_ways(u32 place, x86::CondCode taken, Address target) {
    const Address past = isa::return_address(pc_at(place).current);
    const Label not_taken = a_->newLabel();
    a_->j(x86::negateCond(taken), not_taken);
    BlockEmitter(*this).take_way(place, target, /*last=*/false);
    a_->bind(not_taken);
    if (is_likely(instruction(place))) {
      close_accounts(place + 1);
      go_to(place_of(past), /*last=*/true);
    } else {
      take_way(place, past, /*last=*/true);
    }
  }

  /// The link, the delay slot, and the jump to `next_pc`, or else to that in the registers.
  void take_way(u32 place, std::optional<Address> next_pc, bool last) {
    a_->write_constant(instruction(place).d, isa::return_address(pc_at(place).current));
    known_.in_delay_slot = true;
    known_.next_pc = next_pc;
    if (block_.cut_short) {
      a_->jmp(exit_before(block_.size, Exit::Kind::interpret));
      return;
    }
    emit_instruction(place + 1);
    close_accounts(block_.size);
    if (next_pc) {
      go_to(place_of(*next_pc), last);
    } else {
      region_->jump_to_next_pc();
    }
  }

  Region* region_;
  Assembly* a_;
  const Style* style_;
  Block block_;
  Schedule schedule_;
  bool stepwise_;
  Knowledge known_;
  /// The instruction that is being emitted, and whether it has looked at the scoreboard.
  u32 place_ = 0;
  bool stalled_ = false;
};

}  // namespace

void emit_block(Region& region, const Block& block) {
  BlockEmitter(region, block, /*stepwise=*/false).emit();
}

}  // namespace hecaton::translator
