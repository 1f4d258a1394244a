// When a node sprints, and how it gets back into step.
#include "emulator/engine/progress.hpp"
#include "emulator/machines/mamba/timed/node.hpp"

namespace hecaton::mamba {
namespace {

/// Fewer rounds do not repay the checkpoints.
constexpr u64 fewest_rounds = 12;

}  // namespace

Cycle TimedNode::end_of_round() const {
  Cycle last = next_pass();
  for (u32 place = 1; place < rotation_.size(); ++place) {
    last = std::max(rotation_[place].ready_at, last + 1);
  }
  return last;
}

u64 TimedNode::rounds_before(Cycle cycle) const {
  const Cycle first_ends = end_of_round();
  return cycle <= first_ends ? 0 : 1 + ((cycle - first_ends - 1) / period());
}

/// How many rounds will be alike in their timing, as far as the node knows.
u64 TimedNode::regular_rounds() const {
  if (incoming_ != nullptr || core_->profile().has_regions() ||
      core_->probes().every_instruction() || config_->cache.hit != 1 || config_->multiply != 1 ||
      config_->pipeline == 1 || memory_.free_at() > next_pass() ||
      end_of_round() >= next_pass() + period()) {
    return 0;
  }
  u64 rounds = std::min(sprint_reach_, rounds_before(next_mail_));
  bool computes = false;
  for (u32 place = 0; place < rotation_.size(); ++place) {
    const Context& context = *rotation_[place].context;
    if (!context.stalled() &&
        ((context.empty | context.needs | context.status) != 0 || context.detached)) {
      return 0;
    }
    computes = computes || !context.stalled();
    if (!core_->ready().empty()) {
      rounds =
          std::min(rounds, std::max(context.quantum_end, context.passes + 1) - context.passes - 1);
    }
    rounds = std::min(rounds, rounds_before(core_->interrupt_at(context)));
  }
  return computes ? rounds : 0;
}

bool TimedNode::begin_sprint() {
  const u64 wanted = regular_rounds();
  sprinted_ = wanted < fewest_rounds ? 0 : sprint_.run(rotation_, wanted);
  const bool paid = sprinted_ >= fewest_rounds;
  if (wanted >= fewest_rounds) {
    sprint_reach_ = std::clamp(sprinted_ == wanted ? sprint_reach_ * 2 : sprint_reach_ / 2,
                               2 * fewest_rounds, Leg::longest);
  }
  sprint_pause_ = paid ? period() : std::min((sprint_pause_ * 2) + 1, longest_run);
  next_sprint_ =
      next_pass() + (sprinted_ * period()) + (sprinted_ == wanted && paid ? 0 : sprint_pause_);
  return sprinted_ > 0;
}

void TimedNode::settle_sprint(Cycle before) {
  const u64 rounds = std::min(sprinted_, rounds_before(before));
  if (rounds < std::exchange(sprinted_, 0)) {
    sprint_reach_ = std::max(sprint_reach_ / 4, 2 * fewest_rounds);
    next_sprint_ = before + period();
  }
  Timetable timetable{.period = period(), .rounds = rounds};
  if (rounds > 0) {
    const Cycle later = (rounds - 1) * period();
    for (u32 place = 0; place < rotation_.size(); ++place) {
      Rotation::Turn& turn = rotation_[place];
      const Cycle pass = std::max(turn.ready_at, pipeline_free_at_);
      timetable.first_passes[turn.context->index] = pass;
      turn.ready_at = pass + later + config_->pipeline;
      pipeline_free_at_ = pass + 1;
    }
    pipeline_free_at_ += later;
    last_active_ = timetable.last_pass = pipeline_free_at_ - 1;
    replays_ = 0;
  }
  sprint_.settle(timetable);
  if (!backlog_.responses.empty()) {
    expect_mail(backlog_.responses.front().first);
  }
}

}  // namespace hecaton::mamba
