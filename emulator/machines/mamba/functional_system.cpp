#include "emulator/machines/mamba/functional_system.hpp"

#include <algorithm>

namespace hecaton::mamba {
namespace {

bool can_run(const Context& context) {
  return context.state == Context::State::running && !context.stalled();
}

}  // namespace

FunctionalSystem::FunctionalSystem(System& system, const Launch& launch)
    : system_(&system),
      engine_(system.memory(), launch, /*checks_stack=*/true),
      turns_(system.config().nodes(), launch.settings.seed),
      paused_at_(std::size_t{system.config().nodes()} * system.config().contexts) {
  for (u32 node = 0; node < system.config().nodes(); ++node) {
    system.core(node).attach(*this);
  }
  turns_.enqueue(0, 0, 0);
}

/// Gives each context of the next node a turn.
void FunctionalSystem::proceed(Cycle limit) {
  turns_.wake_timers(now());
  const u32 node = turns_.take();
  Core& core = system_->core(node);
  core_ = &core;
  while (core.variant().next_alarm() <= now()) {
    if (const std::optional<Request> store = core.variant().ring_alarm()) {
      perform(*store);
    }
  }
  bool busy = false;
  for (Context& context : core.contexts()) {
    if (core.variant().may_swap(context) &&
        (context.stalled() || context.passes >= context.quantum_end)) {
      core.variant().swap_out(context, now());
      engine_.pages().forget(context.thread->frame);
    }
    if (context.state == Context::State::idle && !core.variant().ready().empty()) {
      core.variant().swap_in(context, Activity::running, now());
    }
    if (can_run(context)) {
      take_turn(core, context, limit);
      busy = true;
    }
  }
  turns_.enqueue(node, busy ? now() : core.variant().next_alarm(), now());
}

void FunctionalSystem::take_turn(Core& core, Context& context, Cycle limit) {
  const auto others = [&](const Context& other) { return &other != &context && can_run(other); };
  const bool alone = turns_.idle() && core.variant().ready().empty() &&
                     core.variant().next_alarm() == never &&
                     std::ranges::none_of(core.contexts(), others);
  const Cycle end = std::min(now() + turns_.length(alone), limit);
  Cycle& paused_at = paused_at_[(core.node() * core.config().contexts) + context.index];
  core.variant().skip_time(context, now() - paused_at);
  while (now() < end && can_run(context) && !system_->outcome() && !paused()) {
    // The interpreter knows nothing of empty registers, status bits or the profiling unit.
    if ((context.empty | context.needs | context.status) == 0 && !context.detached &&
        core.variant().interrupt_at(context) > now() && !core.profile().has_regions() &&
        now() < core.probes().stepping_from()) {
      const Progress progress = engine_.run(
          {.registers = &context.registers,
           .stack_limit = context.stack_limit,
           .mix = core.probes().mix_of(context.thread_id)},
          now(),
          std::min({end, core.variant().interrupt_at(context), core.probes().stepping_from()}));
      core.count_retired(context, progress.retired);
      core.profile().total(MESH_STEPS) += progress.retired;
      context.passes += progress.retired;
      set_now(progress.cycle);
    }
    if (now() < end) {
      set_now(now() + 1);
      core.pass(context, now() - 1);
    }
  }
  paused_at = now();
}

void FunctionalSystem::perform(const Request& request) {
  const isa::Access& access = request.access;
  Core& core = system_->core(home_of(access.address));
  const Home::Effects effects = core.load_store_unit().perform(request, now());
  if (request.stores != nullptr) {
    --request.stores->unperformed;
  }
  if (effects.wrote_data) {
    system_->memory().code().refresh(access.first_byte(), access.size);
  }
  if (effects.response.kind != Reply::none) {
    system_->core(home_of(effects.response.to)).load_store_unit().receive(effects.response, now());
    if (effects.response.to != request.reply_to) {
      turns_.enqueue(home_of(effects.response.to), now(), now());
    }
  }
  if (access.plain() && core.home().holds(access.address)) {
    cache_page(core.home(), access);
    return;
  }
  engine_.pages().forget(access.address);
  if (!core.variant().ready().empty() || !core.home().holds(access.address)) {
    turns_.enqueue(core.node(), now(), now());
  }
}

void FunctionalSystem::cache_page(const Home& home, const isa::Access& access) {
  constexpr u64 size = PageCache::page_bytes;
  const Address page = align_down(access.address, size);
  const bool watched = access.writes() && (home.any_reserved(page, size) ||
                                           system_->memory().code().view().overlaps(page, size));
  if (!watched && home.all_present(page, size)) {
    engine_.pages().add(page, home.host(page), access.writes());
  }
}

void FunctionalSystem::call_host(Context& context, const isa::Request& request) {
  system_->serve(*core_, context, request, {.cycles = now() - 1});
}

}  // namespace hecaton::mamba
