#include "emulator/machines/mamba/speculation/speculation.hpp"

#include <algorithm>

namespace hecaton::mamba {

u64 Sprint::run(const Rotation& rotation, u64 wanted) {
  claims_.begin_sprint();
  running_ = 0;
  stalled_.clear();
  for (u32 place = 0; place < rotation.size() && wanted > 0; ++place) {
    Context& context = *rotation[place].context;
    if (context.stalled()) {
      stalled_.push_back(&context);
      continue;
    }
    if (running_ == legs_.size()) {
      legs_.emplace_back(*core_, *memory_, claims_);
    }
    Leg& leg = legs_[running_++];
    leg.run(context, wanted);
    wanted = leg.length();
  }
  if (wanted == 0) {
    settle({});
  }
  return wanted;
}

void Sprint::settle(const Timetable& timetable) {
  const u64 rounds = timetable.rounds;
  if (rounds > 0 && std::ranges::any_of(legs(), &Leg::may_miss)) {
    time_legs(*core_, *memory_, *backlog_, legs(), timetable);
  } else {
    count_hits(rounds);
  }
  for (const Leg& leg : legs()) {
    leg.context().passes += rounds;
    core_->profile().total(MESH_STEPS) += rounds;
    core_->count_retired(leg.context(), leg.length());
  }
  for (Context* context : stalled_) {
    core_->replay(*context, rounds);
  }
}

/// With no miss, nothing stalls.
void Sprint::count_hits(u64 rounds) {
  u32 latest = 0;
  for (Leg& leg : legs()) {
    leg.rewind_to(rounds);
    memory_->count_hits(leg.uses().size() - leg.writes(), leg.writes());
    if (!leg.uses().empty() && leg.uses().back().index >= latest) {
      latest = leg.uses().back().index;
      memory_->note_user(leg.context().thread_id);
    }
  }
}

}  // namespace hecaton::mamba
