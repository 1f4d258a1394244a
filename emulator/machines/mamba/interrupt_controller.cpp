// The comparison system's contexts: starting, sleeping, and what its scheduler tells the hardware.
#include <algorithm>

#include "emulator/machines/mamba/core.hpp"

namespace hecaton::mamba {

void Core::start(Context& context) {
  context.state = Context::State::running;
  context.thread = &scheduler_;
  context.thread_id = node_;
  context.frame = home_.base() + (context.index * frame_bytes);
  context.stores = &context.own_stores;
  context.registers.pc = isa::ProgramCounter::at(shared_->entry);
}

/// A wake-up takes a sleeping context if there is one, and else one that has never run.
void Core::use_port(const isa::Access& access) {
  if (offset_of(access.address) == MESH_PREEMPT_PORT) {
    preempting_ = access.value != 0;
    return;
  }
  const auto sleeper = std::ranges::find(contexts_, Context::State::asleep, &Context::state);
  if (sleeper != contexts_.end()) {
    wake(*sleeper);
  } else if (Context* idle = idle_context()) {
    start(*idle);
    driver_->resumed(*idle);
  } else {
    latched_wakes_ = std::min(latched_wakes_ + 1, config().contexts);
  }
}

void Core::sleep(Context& context, Cycle until) {
  if (latched_wakes_ > 0) {
    --latched_wakes_;
    return;
  }
  context.state = Context::State::asleep;
  context.wake_at = until;
  if (until != never) {
    alarms_.emplace(until, context.index);
  }
}

void Core::wake(Context& context) {
  alarms_.erase({context.wake_at, context.index});
  context.state = Context::State::running;
  driver_->resumed(context);
}

/// A write to MESH_THREAD or MESH_LEAVE. These only keep the books.
bool Core::switch_thread(Context& context, u32 number, u64 value, Cycle now) {
  constexpr std::array<Activity, 3> left_as = {Activity::ready, Activity::asleep, Activity::absent};
  const bool leaves = number == MESH_LEAVE;
  if (leaves ? value >= left_as.size()
             : value % config().nodes() != node_ || value / config().nodes() >= MESH_TABLE_SLOTS) {
    return false;
  }
  rest(*context.thread, leaves ? left_as.at(value) : Activity::ready, now + 1);
  context.thread->announced = false;
  context.thread = leaves ? &scheduler_ : &thread_number(value / config().nodes());
  context.thread->clock.change(Activity::running, now);
  context.thread_id = leaves ? context.thread_id : context.thread->id;
  return true;
}

}  // namespace hecaton::mamba
