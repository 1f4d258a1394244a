#include "emulator/machines/mamba/frame_scheduler.hpp"

#include <algorithm>

#include "emulator/machines/mamba/frame.hpp"
#include "isa/table.hpp"

namespace hecaton::mamba {

bool is_final_branch(const isa::Instruction& instruction, Address pc, u32 next_word) {
  if (next_word != 0) {
    return false;
  }
  if (instruction.opcode == isa::opcode_of("j")) {
    return isa::semantics::jump({}, instruction, pc).target == pc;
  }
  const bool always =
      instruction.opcode == isa::opcode_of("beq") || instruction.opcode == isa::opcode_of("bgez");
  return always && instruction.a == instruction.b && isa::branch_target(instruction, pc) == pc;
}

void FrameScheduler::boot(Context& context, Address frame) {
  core_->home().write(frame, {true, core_->shared().entry});
  frame_filled(frame, 0);
  swap_in(context, Activity::running, 0);
}

bool FrameScheduler::serve(Context& context, const isa::Request& request, Cycle now) {
  if (request.service == isa::Service::alarm) {
    return set_alarm(*context.thread, request.first, std::max(request.second, now + 1));
  }
  if (request.service == isa::Service::read_status) {
    context.registers[request.target] = context.status >> request.selector & 1;
  } else if (request.service == isa::Service::detach && !std::exchange(context.detached, true)) {
    release_frame(std::exchange(context.frame, 0));
  }
  return true;
}

bool FrameScheduler::write_special(Context& context, u32 number, u64 value, Cycle /*now*/) {
  if (number == MESH_STATUS) {
    context.status = merge(context.status, value, handler_due - 1);
  }
  return number == MESH_STATUS;
}

void FrameScheduler::extend_quantum(Context& context, Cycle /*now*/) {
  context.quantum_end = std::max(context.quantum_end, context.passes + Config::least_passes);
}

bool FrameScheduler::ends_thread(const Context& context) const {
  const Address pc = context.instruction_pc;
  // In the decoded code these branches are withheld, so that fast paths stop in front of them.
  if (const isa::Instruction* shown = core_->code().view().find(pc)) {
    return shown->opcode == 0 && core_->code().is_chosen(pc);
  }
  const Home& home = core_->home();
  const Address next = pc + isa::instruction_bytes;
  return is_final_branch(context.instruction, pc,
                         home.holds(next) ? load_as<u32>(home.host(next)) : 0);
}

void FrameScheduler::end_thread(Context& context, Cycle now) {
  Thread& thread = *context.thread;
  core_->threads().rest(thread, Activity::absent, now + 1);
  set_alarm(thread, 0, never);
  if (!context.detached) {
    release_frame(thread.frame);
  }
  spare_threads_.insert(core_->threads().index_of(thread));
  context.state = Context::State::idle;
  context.frame = 0;
}

void FrameScheduler::release_frame(Address frame) {
  core_->home().set_empty_slots(frame, 0);
  by_frame_.erase(frame);
}

/// A word of 0 only cancels.
bool FrameScheduler::set_alarm(Thread& thread, Address word, Cycle at) {
  const u64 index = core_->threads().index_of(thread);
  alarms().cancel(std::exchange(thread.alarm_at, never), index);
  if (!core_->home().holds(word) || word % word_bytes != 0) {
    return word == 0;
  }
  thread.alarm_word = word;
  thread.alarm_at = std::min(at, end_of_time);
  alarms().set(thread.alarm_at, index);
  return true;
}

std::optional<Request> FrameScheduler::ring_alarm() {
  Thread& thread = core_->threads().at(alarms().first_owner());
  const Request store{.access = {.address = thread.alarm_word, .operation = isa::Operation::store},
                      .node = core_->node(),
                      .origin = {thread.id, 0, 0}};
  set_alarm(thread, 0, never);
  return core_->home().present(thread.alarm_word) ? std::nullopt : std::optional(store);
}

Thread* FrameScheduler::thread_at(Address frame) const {
  const auto found = by_frame_.find(frame);
  return found != by_frame_.end() ? found->second : nullptr;
}

/// Queues the frame if it is wholly present. One that is no thread's yet starts a thread.
void FrameScheduler::frame_filled(Address frame, Cycle now) {
  if (core_->home().empty_slots(frame) != 0) {
    return;
  }
  Thread*& thread = by_frame_[frame];
  if (thread == nullptr) {
    const u64 index =
        spare_threads_.empty() ? core_->threads().all().size() : *spare_threads_.begin();
    spare_threads_.erase(index);
    thread = &core_->threads().at(index);
    thread->frame = frame;
    thread->stack_limit = 0;
    thread->delay_slot.reset();
    thread->unhandled.clear();
    core_->probes().publish(Synchronization{now, Synchronization::Kind::start, thread->id});
  } else if (thread->clock.activity() != Activity::asleep) {
    return;
  }
  enqueue(*thread, now);
}

void FrameScheduler::enqueue(Thread& thread, Cycle now) {
  core_->threads().rest(thread, Activity::ready, now);
  ready_queue().push_back(&thread);
  if (core_->driver() != nullptr) {
    core_->driver()->queued();
  }
}

void FrameScheduler::swap_out(Context& context, Cycle now) {
  Thread& thread = *context.thread;
  const isa::ProgramCounter pc = context.registers.pc;
  const bool in_delay_slot = pc.in_delay_slot();
  thread.delay_slot = in_delay_slot ? std::optional(pc) : std::nullopt;
  thread.stack_limit = context.stack_limit;
  FrameWords words = words_of(context.registers, context.status);
  words[MAMBA_FRAME_PC] -= in_delay_slot ? isa::instruction_bytes : 0;
  store_as(core_->home().host(thread.frame), words);
  core_->home().set_empty_slots(thread.frame, context.empty);
  context.state = Context::State::idle;
  context.frame = 0;
  if (context.empty == 0) {
    enqueue(thread, now);
  } else {
    core_->threads().rest(thread, Activity::asleep, now);
  }
}

void FrameScheduler::swap_in(Context& context, Activity activity, Cycle now) {
  Thread& thread = *ready_queue().front();
  ready_queue().pop_front();
  if (core_->driver() != nullptr) {
    core_->driver()->dequeued();
  }
  thread.clock.change(activity, now);
  const auto words = load_as<FrameWords>(core_->home().host(thread.frame));
  context = {.status = words[MAMBA_FRAME_STATUS],
             .quantum_end = core_->config().quantum,
             .stack_limit = thread.stack_limit,
             .thread = &thread,
             .index = context.index,
             .state = Context::State::running,
             .frame = thread.frame,
             .thread_id = thread.id,
             .stores = &thread.stores};
  context.registers = registers_in(words, thread.frame);
  // The branch has been counted, and would only lead here again.
  if (thread.delay_slot &&
      thread.delay_slot->current == words[MAMBA_FRAME_PC] + isa::instruction_bytes) {
    context.registers.pc = *thread.delay_slot;
  }
}

std::vector<u32> FrameScheduler::ready_threads() const {
  std::vector<u32> ids;
  std::ranges::transform(ready(), std::back_inserter(ids), &Thread::id);
  return ids;
}

}  // namespace hecaton::mamba
