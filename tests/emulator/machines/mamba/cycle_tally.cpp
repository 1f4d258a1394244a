#include "tests/emulator/machines/mamba/cycle_tally.hpp"

namespace hecaton::test {

CycleTally::CycleTally(mamba::TimedSystem& model) : model_(&model) {
  events_.subscribe<StateChange>([this](const StateChange& change) { changes_.push_back(change); });
  model.system().probes().events = &events_;
  change(0, "pipeline", 0);
}

void CycleTally::change(u32 thread, std::string_view use, Cycle from) {
  Account& account = accounts_[thread];
  if (from > account.since) {
    account.spent[account.use] += from - account.since;
    account.since = from;
  }
  account.use = use;
}

void CycleTally::apply_changes(Cycle up_to) {
  constexpr std::array<std::string_view, 3> by_rest = {"asleep", "ready", "halted"};
  std::erase_if(changes_, [&](const StateChange& each) {
    if (each.cycle <= up_to) {
      change(each.thread, by_rest.at(static_cast<std::size_t>(each.rest)), each.cycle);
    }
    return each.cycle <= up_to;
  });
}

void CycleTally::step(u32 node, Cycle now) {
  const mamba::Core& core = model_->system().core(node);
  const mamba::Swapper& swapper = model_->node(node).swapper();
  const auto passes = [&] {
    return std::array{core.profile().total(MESH_STEPS), core.profile().total(MESH_PRESENCE_STALLS),
                      core.profile().total(MESH_BLOCKED_STALLS)};
  };
  std::array<Seen, mamba::most_contexts> before;
  for (const mamba::Context& context : core.contexts()) {
    before.at(context.index) = {context.thread, context.passes, context.state};
  }
  const auto [steps, loading, blocked] = passes();
  if (swapper.incoming() != nullptr && swapper.done_at() == now) {
    change(swapper.incoming()->thread_id, "pipeline", now);
  }
  model_->node(node).step(now);
  if (passes()[0] > steps) {
    const std::string_view unless_loading = passes()[2] > blocked ? "blocked" : "pipeline";
    note_pass(core, before, passes()[1] > loading ? "load" : unless_loading, now);
  }
  apply_changes(now + 1);
  if (swapper.incoming() != nullptr) {
    change(swapper.incoming()->thread_id, "swap", now);
    return;
  }
  // The comparison system's scheduler has named the next thread of a context.
  for (const mamba::Context& context : core.contexts()) {
    if (context.thread != before.at(context.index).thread &&
        context.thread != &core.threads().nobody()) {
      change(context.thread_id, "pipeline", now);
    }
  }
}

void CycleTally::note_pass(const mamba::Core& core, std::span<const Seen> before,
                           std::string_view use, Cycle now) {
  for (const mamba::Context& context : core.contexts()) {
    const Seen& seen = before[context.index];
    const bool passed = context.passes != seen.passes || context.thread != seen.thread;
    if (!passed || seen.state == mamba::Context::State::idle ||
        seen.thread == &core.threads().nobody()) {
      continue;
    }
    const bool calls = context.state == mamba::Context::State::held;
    change(seen.thread->id, calls ? "system_call" : use, now);
    if (calls) {
      callers_.push_back(&context);
    }
  }
}

void CycleTally::note_returns(Cycle now) {
  std::erase_if(callers_, [&](const mamba::Context* context) {
    const bool returned = context->state != mamba::Context::State::held;
    if (returned) {
      change(context->thread_id, "pipeline", now);
    }
    return returned;
  });
}

void CycleTally::put_into(Counter& counters, Cycle end) const {
  for (Counter& thread :
       std::ranges::find(counters.children, "threads", &Counter::name)->children) {
    const auto found = accounts_.find(static_cast<u32>(thread.at("id").value));
    Account account = found != accounts_.end() ? found->second : Account{};
    account.spent[account.use] += end - account.since;
    account.spent["executing"] = thread.at("instructions").value;
    account.spent["pipeline"] -= account.spent["executing"];
    for (Counter& part : thread.children.back().children) {
      part.value = account.spent[part.name];
    }
  }
}

}  // namespace hecaton::test
