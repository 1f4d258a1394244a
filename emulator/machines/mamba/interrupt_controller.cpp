#include "emulator/machines/mamba/interrupt_controller.hpp"

#include <algorithm>

namespace hecaton::mamba {

void InterruptController::boot(Context& context, Address frame) {
  start(context);
  switch_thread(context, MESH_THREAD, 0, 0);
  context.registers.thread_pointer = frame + MESH_THREAD_POINTER_OFFSET;
}

void InterruptController::start(Context& context) {
  context.state = Context::State::running;
  context.thread = &core_->threads().nobody();
  context.thread_id = core_->node();
  context.frame = core_->home().base() + (context.index * frame_bytes);
  context.stores = &context.own_stores;
  context.registers.pc = isa::ProgramCounter::at(core_->shared().entry);
}

bool InterruptController::serve(Context& context, const isa::Request& request, Cycle now) {
  const Cycle until = now + core_->config().pipeline + std::min(request.first, end_of_time);
  sleep(context, request.service == isa::Service::sleep_for ? until : never);
  return true;
}

bool InterruptController::write_special(Context& context, u32 number, u64 value, Cycle now) {
  switch (number) {
    case MESH_MASKED:
      context.masked = value != 0;
      return true;
    case MESH_THREAD_POINTER:
      context.registers.thread_pointer = value;
      return true;
    case MESH_THREAD:
    case MESH_LEAVE:
      return switch_thread(context, number, value, now);
    default:
      return false;
  }
}

void InterruptController::left_handler(Context& context, Cycle now) {
  context.quantum_end = now + std::max(core_->config().quantum, core_->config().least_quantum());
  context.has_linked = false;
}

void InterruptController::extend_quantum(Context& context, Cycle now) {
  context.quantum_end = std::max(context.quantum_end, now + core_->config().least_quantum());
}

std::optional<Request> InterruptController::ring_alarm() {
  wake(core_->contexts()[alarms().first_owner()]);
  return std::nullopt;
}

bool InterruptController::is_port(const isa::Access& access) const {
  const u64 offset = offset_of(access.address);
  return (offset == MESH_WAKE_PORT || offset == MESH_PREEMPT_PORT) &&
         access.operation == isa::Operation::store;
}

/// A wake-up takes a sleeping context if there is one, and else one that has never run.
void InterruptController::use_port(const isa::Access& access) {
  if (offset_of(access.address) == MESH_PREEMPT_PORT) {
    set_preempting(access.value != 0);
  } else if (Context* sleeper = core_->context_in(Context::State::asleep)) {
    wake(*sleeper);
  } else if (Context* idle = core_->context_in(Context::State::idle)) {
    start(*idle);
    core_->driver()->resumed(*idle);
  } else {
    latched_wakes_ = std::min(latched_wakes_ + 1, core_->config().contexts);
  }
}

void InterruptController::sleep(Context& context, Cycle until) {
  if (latched_wakes_ > 0) {
    --latched_wakes_;
    return;
  }
  context.state = Context::State::asleep;
  context.wake_at = until;
  if (until != never) {
    alarms().set(until, context.index);
  }
}

void InterruptController::wake(Context& context) {
  alarms().cancel(context.wake_at, context.index);
  context.state = Context::State::running;
  core_->driver()->resumed(context);
}

/// A write to MESH_THREAD or MESH_LEAVE. These only keep the books.
bool InterruptController::switch_thread(Context& context, u32 number, u64 value, Cycle now) {
  constexpr std::array<Activity, 3> left_as = {Activity::ready, Activity::asleep, Activity::absent};
  const u32 nodes = core_->config().nodes();
  const bool leaves = number == MESH_LEAVE;
  if (leaves ? value >= left_as.size()
             : value % nodes != core_->node() || value / nodes >= MESH_TABLE_SLOTS) {
    return false;
  }
  ThreadTable& threads = core_->threads();
  threads.rest(*context.thread, leaves ? left_as.at(value) : Activity::ready, now + 1);
  context.thread->announced = false;
  context.thread = leaves ? &threads.nobody() : &threads.at(value / nodes);
  context.thread_id = leaves ? context.thread_id : context.thread->id;
  if (!leaves && context.thread->clock.activity() == Activity::absent) {
    core_->probes().publish(Synchronization{now, Synchronization::Kind::start, context.thread_id});
  }
  context.thread->clock.change(Activity::running, now);
  return true;
}

/// The guest's scheduler keeps a table of its threads' frames.
std::optional<Address> InterruptController::saved_frame(const Thread& thread) const {
  const Home& home = core_->home();
  const u64 index = core_->threads().index_of(thread);
  const Address frame = home.read(home.base() + MESH_THREAD_TABLE + (index * word_bytes));
  return frame % frame_bytes == 0 && home.holds(frame) ? std::optional(frame) : std::nullopt;
}

/// The guest's scheduler keeps the next pc right behind the frame.
void InterruptController::saved_pc_changed(Address frame, const isa::ProgramCounter& pc) {
  if (core_->home().holds(frame + frame_bytes)) {
    store_as(core_->home().host(frame + frame_bytes), pc.next);
  }
}

/// Of the guest's own queue, only the threads that it has pre-empted are known here.
std::vector<u32> InterruptController::ready_threads() const {
  std::vector<u32> ids;
  for (const Thread& thread : core_->threads().all()) {
    if (thread.clock.activity() == Activity::ready) {
      ids.push_back(thread.id);
    }
  }
  return ids;
}

}  // namespace hecaton::mamba
