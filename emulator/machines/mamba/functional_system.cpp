#include "emulator/machines/mamba/functional_system.hpp"

#include <algorithm>

namespace hecaton::mamba {
namespace {

bool can_run(const Context& context) {
  return context.state == Context::State::running && !context.stalled();
}

}  // namespace

FunctionalSystem::FunctionalSystem(System& system, const RunSettings& settings)
    : settings_(settings),
      system_(&system),
      turns_(system.config().nodes(), settings.seed),
      paused_at_(std::size_t{system.config().nodes()} * system.config().contexts) {
  for (u32 node = 0; node < system.config().nodes(); ++node) {
    system.core(node).attach(*this);
  }
  turns_.enqueue(0, 0, 0);
}

std::optional<Outcome> FunctionalSystem::run() {
  while (!system_->outcome() && !paused_) {
    if (std::optional<Outcome> outcome = turns_.advance(now_, settings_)) {
      return outcome;
    }
    attend(turns_.take());
  }
  return system_->outcome();
}

/// Gives each of the node's contexts a turn.
void FunctionalSystem::attend(u32 node) {
  Core& core = system_->core(node);
  core_ = &core;
  while (core.next_alarm() <= now_) {
    if (const std::optional<Request> store = core.ring_alarm()) {
      perform(*store);
    }
  }
  bool busy = false;
  for (Context& context : core.contexts()) {
    if (core.may_swap(context) && (context.stalled() || context.passes >= context.quantum_end)) {
      core.swap_out(context, now_);
      pages_.forget(context.thread->frame);
    }
    if (context.state == Context::State::idle && !core.ready().empty()) {
      core.swap_in(context, Activity::running, now_);
    }
    if (can_run(context)) {
      take_turn(core, context);
      busy = true;
    }
  }
  turns_.enqueue(node, busy ? now_ : core.next_alarm(), now_);
}

void FunctionalSystem::take_turn(Core& core, Context& context) {
  const auto others = [&](const Context& other) { return &other != &context && can_run(other); };
  const bool alone = turns_.idle() && core.ready().empty() && core.next_alarm() == never &&
                     std::ranges::none_of(core.contexts(), others);
  const Cycle end = std::min(now_ + turns_.length(alone), settings_.max_cycles);
  Cycle& paused_at = paused_at_[(core.node() * core.config().contexts) + context.index];
  context.quantum_end += core.config().presence ? 0 : now_ - paused_at;
  while (now_ < end && can_run(context) && !system_->outcome() && !paused_) {
    // The interpreter knows nothing of empty registers, status bits or the profiling unit.
    if ((context.empty | context.needs | context.status) == 0 && !context.detached &&
        core.interrupt_at(context) > now_ && !core.profile().has_regions() &&
        !core.probes().every_instruction()) {
      const Progress progress = run_functionally(
          context.registers, system_->memory(), pages_, {.limit = context.stack_limit},
          core.probes().mix_of(context.thread_id), now_, std::min(end, core.interrupt_at(context)));
      core.count_retired(context, progress.retired);
      core.profile().total(MESH_STEPS) += progress.retired;
      context.passes += progress.retired;
      now_ = progress.cycle;
    }
    if (now_ < end) {
      core.pass(context, now_++);
    }
  }
  paused_at = now_;
}

void FunctionalSystem::perform(const Request& request) {
  const isa::Access& access = request.access;
  Core& core = system_->core(home_of(access.address));
  const Home::Effects effects = core.perform(request, now_);
  if (request.stores != nullptr) {
    --request.stores->unperformed;
  }
  if (effects.wrote_data) {
    system_->memory().code().refresh(access.first_byte(), access.size);
  }
  if (effects.response.kind != Reply::none) {
    system_->core(home_of(effects.response.to)).receive(effects.response, now_);
    if (effects.response.to != request.reply_to) {
      turns_.enqueue(home_of(effects.response.to), now_, now_);
    }
  }
  if (access.plain() && core.home().holds(access.address)) {
    cache_page(core.home(), access);
    return;
  }
  pages_.forget(access.address);
  if (!core.ready().empty() || !core.home().holds(access.address)) {
    turns_.enqueue(core.node(), now_, now_);
  }
}

void FunctionalSystem::cache_page(const Home& home, const isa::Access& access) {
  constexpr u64 size = PageCache::page_bytes;
  const Address page = align_down(access.address, size);
  const bool watched = access.writes() && (home.any_reserved(page, size) ||
                                           system_->memory().code().view().overlaps(page, size));
  if (!watched && home.all_present(page, size)) {
    pages_.add(page, home.host(page), access.writes());
  }
}

void FunctionalSystem::call_host(Context& context, const isa::Request& request) {
  system_->serve(*core_, context, request, {.cycles = now_ - 1});
}

}  // namespace hecaton::mamba
