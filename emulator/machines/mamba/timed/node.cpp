#include "emulator/machines/mamba/timed/node.hpp"

#include "emulator/machines/mamba/timed/fast_passes.hpp"
#include "isa/execute.hpp"

namespace hecaton::mamba {

TimedNode::TimedNode(Core& core, Fabric& fabric, u64 seed)
    : core_(&core),
      pipeline_{.depth = core.config().pipeline},
      memory_(core.config(), core.profile(), core.code().view()),
      network_(core, memory_, fabric),
      swapper_(core, memory_, seed),
      speculation_(core, pipeline_, memory_, network_.backlog(), shortcuts_) {
  core.attach(*this);
  if (core.contexts().front().state == Context::State::running) {
    pipeline_.join(core.contexts().front(), 0);
  }
}

void TimedNode::take_over(Cycle now) {
  core_->attach(*this);
  pipeline_.rotation = {};
  for (Context& context : core_->contexts()) {
    if (context.state == Context::State::running) {
      pipeline_.join(context, now);
    }
  }
  pipeline_.disturb(now);
  now_ = now;
  next_input_ = now;
}

void TimedNode::step(Cycle now) {
  now_ = now;
  if (next_input_ <= now) {
    take_inputs();
  }
  if (pipeline_.next_pass() <= now) {
    pass();
  }
}

void TimedNode::advance(Cycle until, bool lazily) {
  network_.set_horizon(until);
  if (speculates()) {
    settle_speculation(std::min(until, next_input_));
  }
  for (;;) {
    const Cycle horizon = network_.horizon();
    const bool swapping = swapper_.incoming() != nullptr;
    if (lazily && pipeline_.next_pass() < horizon &&
        speculation_.begin(swapping ? 0 : next_input_)) {
      if (due() >= horizon) {
        return;
      }
      settle_speculation(horizon);
      continue;
    }
    if (!swapping) {
      const Cycle next_try = lazily ? speculation_.next_try() : never;
      run_fast_passes(*core_, pipeline_, memory_, std::min({horizon, next_input_, next_try}));
    }
    if (pipeline_.steady()) {
      if (lazily && due() >= horizon) {
        return;
      }
      skip_rounds(std::min(horizon, next_input_));
    }
    const Cycle next = std::min(pipeline_.next_pass(), next_input_);
    if (next >= horizon) {
      return;
    }
    step(next);
  }
}

void TimedNode::settle_speculation(Cycle before) {
  speculation_.settle(before);
  if (const auto& responses = network_.backlog().responses; !responses.empty()) {
    expect_input(responses.front().first);
  }
}

void TimedNode::pass() {
  const Rotation::Turn turn = pipeline_.rotation.front();
  Context& context = *turn.context;
  const bool replays = context.stalled();
  const bool on_time = now_ - turn.ready_at == pipeline_.period() - pipeline_.depth;
  pipeline_.last_active = pipeline_.steady() ? pipeline_.last_active : now_;
  pipeline_.replays = replays && on_time ? std::min(pipeline_.replays + 1, most_contexts) : 0;
  // A replay needs no fetch.
  if (!replays && !memory_.fetches(context.registers.pc.current)) {
    pipeline_.free_at = memory_.fill_instructions(context.registers.pc.current, now_);
    return;
  }
  pipeline_.rotation.pop();
  extra_ = 0;
  core_->pass(context, now_);
  pipeline_.free_at = now_ + 1 + extra_;
  const bool swaps = core_->variant().may_swap(context) && context.passes >= context.quantum_end &&
                     swapper_.incoming() == nullptr;
  if (swaps) {
    speculation_.memory_changed();
    swapper_.replace(context, now_, pipeline_.free_at);
    pipeline_.disturb(now_);
  } else if (context.state == Context::State::running) {
    pipeline_.rotation.push(context, now_ + pipeline_.depth + extra_);
  }
  if (swaps || !replays) {
    plan_inputs();
  }
}

void TimedNode::computed(const isa::Instruction& instruction) {
  const Config& config = core_->config();
  const isa::Timing timing = isa::timing_of(instruction);
  if (timing == isa::Timing::multiply) {
    extra_ = config.multiply - 1;
  } else if (timing == isa::Timing::divide) {
    const bool wide = isa::rows()[instruction.opcode].mnemonic.starts_with("dd");
    extra_ = (wide ? config.divide : (config.divide + 1) / 2) - 1;
  }
}

/// How many rounds of replays end in no swap.
u64 TimedNode::rounds_to_swap() const {
  u64 rounds = end_of_time;
  for (u32 place = 0; place < pipeline_.rotation.size() && swapper_.incoming() == nullptr;
       ++place) {
    const Context& context = *pipeline_.rotation[place].context;
    if (core_->variant().may_swap(context)) {
      rounds = std::min(rounds, context.passes_before_last());
    }
  }
  return rounds;
}

Cycle TimedNode::due() const {
  const Cycle next_pass = pipeline_.next_pass();
  if (!speculates() && !pipeline_.steady()) {
    return std::min(next_pass, next_input_);
  }
  const u64 rounds = speculates() ? speculation_.rounds() : rounds_to_swap();
  return std::min(rounds == end_of_time ? never : next_pass + (rounds * pipeline_.period()),
                  next_input_);
}

void TimedNode::skip_rounds(Cycle until) {
  const Cycle period = pipeline_.period();
  if (until < pipeline_.next_pass() + period) {
    return;
  }
  const u64 rounds = std::min((until - pipeline_.next_pass()) / period, rounds_to_swap());
  for (u32 place = 0; place < pipeline_.rotation.size(); ++place) {
    core_->replay(*pipeline_.rotation[place].context, rounds);
    pipeline_.rotation[place].ready_at += rounds * period;
  }
  pipeline_.free_at += rounds * period;
  shortcuts_.parkings += rounds > 0 ? 1 : 0;
}

void TimedNode::take_inputs() {
  speculation_.memory_changed();
  pipeline_.disturb(now_);
  if (swapper_.incoming() != nullptr && now_ >= swapper_.done_at()) {
    pipeline_.join(swapper_.finish(now_), now_);
  }
  if (swapper_.incoming() == nullptr) {
    network_.take_inputs(now_);
    if (!core_->variant().ready().empty()) {
      if (Context* idle = core_->context_in(Context::State::idle)) {
        swapper_.fill(*idle, now_);
      }
    }
  }
  plan_inputs();
}

void TimedNode::plan_inputs() {
  if (swapper_.incoming() != nullptr) {
    next_input_ = swapper_.done_at();
    return;
  }
  const bool takes_frame =
      !core_->variant().ready().empty() && core_->context_in(Context::State::idle) != nullptr;
  next_input_ = std::max(takes_frame ? now_ : network_.next_input(), now_ + 1);
}

Counter TimedNode::counters() const {
  const Profile& profile = core_->profile();
  const auto cache = [&](std::string_view name, unsigned first) {
    return Counter::group(
        name, {},
        {Counter::number("reads", profile.total(first), "look-ups that only read"),
         Counter::number("read_misses", profile.total(first + 1), "those that missed"),
         Counter::number("writes", profile.total(first + 2), "look-ups that wrote"),
         Counter::number("write_misses", profile.total(first + 3), "those that missed")});
  };
  Counter node = Counter::item(
      {Counter::number("instructions", core_->instructions(), "instructions retired"),
       Counter::number("steps", profile.total(MESH_STEPS), "passes through the pipeline"),
       Counter::number("presence_stalls", profile.total(MESH_PRESENCE_STALLS),
                       "passes that replayed for an empty register"),
       Counter::number("blocked_stalls", profile.total(MESH_BLOCKED_STALLS),
                       "passes that replayed for a busy memory or network, or in `sync`"),
       Counter::number("instruction_misses", profile.total(MESH_INSTRUCTION_READ_MISSES),
                       "fetches that missed the instruction cache"),
       cache("data_cache", MESH_DATA_READS),
       memory_.congestion().counter("memory", "the node's memory was busy")});
  node.add(network_.counters());
  if (core_->config().presence) {
    node.children.push_back(cache("presence_cache", MESH_PRESENCE_READS));
    node.add(swapper_.counters());
  } else {
    node.children.push_back(Counter::number("scheduler_instructions",
                                            core_->threads().nobody().instructions,
                                            "instructions of contexts that were between threads"));
  }
  return node;
}

}  // namespace hecaton::mamba
