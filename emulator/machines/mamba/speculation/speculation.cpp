#include "emulator/machines/mamba/speculation/speculation.hpp"

#include <algorithm>

#include "emulator/engine/progress.hpp"

namespace hecaton::mamba {
namespace {

/// Fewer rounds do not repay the checkpoints.
constexpr u64 fewest_rounds = 12;

}  // namespace

/// How many rounds will be alike in their timing, as far as the node knows.
u64 Speculation::regular_rounds(Cycle until) const {
  const Config& config = core_->config();
  const Pipeline& pipeline = *pipeline_;
  if (core_->profile().has_regions() || config.cache.hit != 1 || config.multiply != 1 ||
      config.pipeline == 1 || memory_->free_at() > pipeline.next_pass() ||
      pipeline.end_of_round() >= pipeline.next_pass() + pipeline.period()) {
    return 0;
  }
  u64 rounds =
      std::min(reach_, pipeline.rounds_before(std::min(until, core_->probes().stepping_from())));
  bool computes = false;
  for (u32 place = 0; place < pipeline.rotation.size(); ++place) {
    const Context& context = *pipeline.rotation[place].context;
    if (!context.stalled() &&
        ((context.empty | context.needs | context.status) != 0 || context.detached)) {
      return 0;
    }
    computes = computes || !context.stalled();
    if (!core_->variant().ready().empty()) {
      rounds = std::min(rounds, context.passes_before_last());
    }
    rounds = std::min(rounds, pipeline.rounds_before(core_->variant().interrupt_at(context)));
  }
  return computes ? rounds : 0;
}

bool Speculation::attempt(Cycle until) {
  const u64 wanted = regular_rounds(until);
  const Cycle period = pipeline_->period();
  if (wanted >= fewest_rounds) {
    rounds_ = run_contexts(wanted);
    reach_ = std::clamp(rounds_ == wanted ? reach_ * 2 : reach_ / 2, 2 * fewest_rounds,
                        ContextRun::longest);
  }
  const bool paid = rounds_ >= fewest_rounds;
  pause_ = paid ? period : std::min((pause_ * 2) + 1, longest_run);
  next_try_ =
      pipeline_->next_pass() + (rounds_ * period) + (rounds_ == wanted && paid ? 0 : pause_);
  shortcuts_->speculations += rounds_ > 0 ? 1 : 0;
  return rounds_ > 0;
}

/// Returns how many rounds every context has managed.
u64 Speculation::run_contexts(u64 wanted) {
  if (std::exchange(permits_stale_, false)) {
    footprints_.clear();
    std::ranges::for_each(runs_, &ContextRun::drop_permits);
  }
  running_ = 0;
  stalled_.clear();
  for (u32 place = 0; place < pipeline_->rotation.size() && wanted > 0; ++place) {
    Context& context = *pipeline_->rotation[place].context;
    if (context.stalled()) {
      stalled_.push_back(&context);
      continue;
    }
    if (running_ == runs_.size()) {
      runs_.emplace_back(*core_, *memory_, footprints_, running_);
    }
    ContextRun& run = runs_[running_++];
    run.run(context, wanted);
    // Footprints of earlier speculations may be what has cut it short.
    permits_stale_ = permits_stale_ || run.may_miss() || run.length() < wanted;
    wanted = run.length();
  }
  if (wanted == 0) {
    keep({});
  }
  return wanted;
}

void Speculation::settle(Cycle before) {
  const u64 rounds = std::min(rounds_, pipeline_->rounds_before(before));
  if (rounds < std::exchange(rounds_, 0)) {
    reach_ = std::max(reach_ / 4, 2 * fewest_rounds);
    next_try_ = before + pipeline_->period();
    ++shortcuts_->rewinds;
  }
  keep(pipeline_->run_rounds(rounds));
}

void Speculation::keep(const Timetable& timetable) {
  const u64 rounds = timetable.rounds;
  if (rounds > 0 && std::ranges::any_of(runs(), &ContextRun::may_miss)) {
    time_runs(*core_, *memory_, *backlog_, runs(), timetable);
  } else {
    count_hits(rounds);
  }
  for (const ContextRun& run : runs()) {
    run.context().passes += rounds;
    core_->profile().total(MESH_STEPS) += rounds;
    core_->count_retired(run.context(), run.length());
  }
  for (Context* context : stalled_) {
    core_->replay(*context, rounds);
  }
}

/// With no miss, nothing stalls.
void Speculation::count_hits(u64 rounds) {
  u32 latest = 0;
  for (ContextRun& run : runs()) {
    run.rewind_to(rounds);
    memory_->count_hits(run.uses().size() - run.writes(), run.writes());
    if (!run.uses().empty() && run.uses().back().index >= latest) {
      latest = run.uses().back().index;
      memory_->note_user(run.context().thread_id);
    }
  }
}

}  // namespace hecaton::mamba
