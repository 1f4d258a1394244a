// A node's pipeline and its swaps.
#include "emulator/machines/mamba/timed/node.hpp"

#include <algorithm>

#include "emulator/machines/mamba/timed/fast_passes.hpp"
#include "isa/execute.hpp"

namespace hecaton::mamba {
namespace {

constexpr Cycle widest_skew = 64;
constexpr u64 spill_entry_bytes = 4;

}  // namespace

TimedNode::TimedNode(Core& core, Fabric& fabric, u64 seed)
    : core_(&core),
      config_(&core.config()),
      fabric_(&fabric),
      memory_(core.config(), core.profile()),
      sprint_(core, memory_, backlog_),
      skew_(seed != 0 ? std::optional(Random(Random(seed).next() + core.node())) : std::nullopt) {
  core.attach(*this);
  if (core.contexts().front().state == Context::State::running) {
    rotation_.push(core.contexts().front(), 0);
  }
}

void TimedNode::take_over(Cycle now) {
  core_->attach(*this);
  rotation_ = {};
  for (Context& context : core_->contexts()) {
    if (context.state == Context::State::running) {
      rotation_.push(context, now);
    }
  }
  now_ = last_active_ = next_mail_ = now;
}

void TimedNode::step(Cycle now) {
  now_ = now;
  if (next_mail_ <= now) {
    collect_mail();
  }
  if (next_pass() <= now) {
    pass();
  }
}

void TimedNode::advance(Cycle until, bool lazily) {
  until_ = until;
  if (sprints()) {
    settle_sprint(std::min(until, next_mail_));
  }
  for (;;) {
    if (lazily && next_pass() >= next_sprint_ && next_pass() < until_ && begin_sprint()) {
      if (due() >= until_) {
        return;
      }
      settle_sprint(until_);
      continue;
    }
    const Cycle next_try = lazily && next_sprint_ > next_pass() ? next_sprint_ : never;
    FastPasses::run(*this, std::min({until_, next_mail_, next_try}));
    if (steady()) {
      if (lazily && due() >= until_) {
        return;
      }
      skip_rounds(std::min(until_, next_mail_));
    }
    const Cycle next = std::min(next_pass(), next_mail_);
    if (next >= until_) {
      return;
    }
    step(next);
  }
}

void TimedNode::pass() {
  const Rotation::Turn turn = rotation_.front();
  Context& context = *turn.context;
  const bool replays = context.stalled();
  const bool settled = steady();
  replays_ = replays && now_ - turn.ready_at == period() - config_->pipeline ? replays_ + 1 : 0;
  replays_ = std::min(replays_, most_contexts);
  last_active_ = settled ? last_active_ : now_;
  // A replay needs no fetch.
  if (!replays && !memory_.fetches(context.registers.pc.current)) {
    pipeline_free_at_ = memory_.fill_instructions(context.registers.pc.current, now_);
    return;
  }
  rotation_.pop();
  extra_ = 0;
  core_->pass(context, now_);
  pipeline_free_at_ = now_ + 1 + extra_;
  if (core_->may_swap(context) && context.passes >= context.quantum_end && incoming_ == nullptr) {
    swap(context, /*occupied=*/true);
  } else if (context.state == Context::State::running) {
    rotation_.push(context, now_ + config_->pipeline + extra_);
  }
  if (!replays) {
    plan_mail();
  }
}

/// How many rounds of replays end in no swap.
u64 TimedNode::rounds_to_swap() const {
  u64 rounds = end_of_time;
  for (u32 place = 0; place < rotation_.size() && incoming_ == nullptr; ++place) {
    const Context& context = *rotation_[place].context;
    if (core_->may_swap(context)) {
      rounds =
          std::min(rounds, std::max(context.quantum_end, context.passes + 1) - context.passes - 1);
    }
  }
  return rounds;
}

Cycle TimedNode::due() const {
  if (sprints()) {
    return std::min(next_pass() + (sprinted_ * period()), next_mail_);
  }
  if (!steady()) {
    return std::min(next_pass(), next_mail_);
  }
  const u64 rounds = rounds_to_swap();
  return std::min(rounds == end_of_time ? never : next_pass() + (rounds * period()), next_mail_);
}

void TimedNode::skip_rounds(Cycle until) {
  if (until < next_pass() + period()) {
    return;
  }
  const u64 rounds = std::min((until - next_pass()) / period(), rounds_to_swap());
  for (u32 place = 0; place < rotation_.size(); ++place) {
    core_->replay(*rotation_[place].context, rounds);
    rotation_[place].ready_at += rounds * period();
  }
  pipeline_free_at_ += rounds * period();
}

void TimedNode::swap(Context& context, bool occupied) {
  Cycle end = occupied ? pipeline_free_at_ : now_ + 1;
  if (occupied) {
    end = move_frame(context.frame, /*out=*/true, end);
    core_->swap_out(context, now_ + 1);
  }
  core_->swap_in(context, Activity::swapping, now_);
  end = move_frame(context.frame, /*out=*/false, end) + (skew_ ? skew_->below(widest_skew) : 0);
  // A thread in a delay slot goes through its branch again.
  end += context.registers.pc.in_delay_slot() ? config_->pipeline : 0;
  incoming_ = &context;
  swap_until_ = end;
  ++swaps_;
  swap_cycles_ += end - now_;
  replays_ = 0;
  last_active_ = now_;
  plan_mail();
}

Cycle TimedNode::move_frame(Address frame, bool out, Cycle start) {
  for (u64 word = 0; word < frame_words; ++word) {
    start = memory_.access(frame + (word * word_bytes), {out, out}, start);
  }
  return start;
}

void TimedNode::queued() {
  if (core_->ready().size() > config_->ready_queue) {
    const u64 offset = spilled_++ * spill_entry_bytes % (config_->node_memory / 64);
    memory_.access(core_->home().base() + core_->home().size() + offset, {true}, now_);
  }
}

void TimedNode::dequeued() {
  if (unspilled_ < spilled_) {
    const u64 offset = unspilled_++ * spill_entry_bytes % (config_->node_memory / 64);
    memory_.access(core_->home().base() + core_->home().size() + offset, {}, now_);
  }
}

void TimedNode::computed(const isa::Instruction& instruction) {
  const isa::Timing timing = isa::timing_of(instruction);
  if (timing == isa::Timing::multiply) {
    extra_ = config_->multiply - 1;
  } else if (timing == isa::Timing::divide) {
    const bool wide = isa::rows()[instruction.opcode].mnemonic.starts_with("dd");
    extra_ = (wide ? config_->divide : (config_->divide + 1) / 2) - 1;
  }
}

void TimedNode::call_host(Context& context, const isa::Request& request) {
  post(HostCall{core_->node(), context.index, request});
}

void TimedNode::fail(Outcome outcome, Address waiter) {
  post(Halt{std::move(outcome), waiter});
}

void TimedNode::resumed(Context& context) {
  rotation_.push(context, now_ + 1 + (skew_ ? skew_->below(widest_skew) : 0));
  replays_ = 0;
}

void TimedNode::rejoin(Context& context, Cycle now) {
  rotation_.push(context, now + 1);
  replays_ = 0;
}

}  // namespace hecaton::mamba
