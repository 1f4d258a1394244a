// Mamba's threads: activation frames, the ready queue, and swaps.
#include <algorithm>

#include "emulator/machines/mamba/core.hpp"
#include "emulator/machines/mamba/frame.hpp"
#include "isa/table.hpp"

namespace hecaton::mamba {
namespace {

/// The handler's registers, whose slots in a frame hold other things.
constexpr u32 unsaved_registers = u32{7} << MAMBA_FRAME_LO;

}  // namespace

bool ends_thread(const isa::Instruction& instruction, Address pc, u32 next_word) {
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

Thread& Core::thread_number(u64 index) {
  while (threads_.size() <= index) {
    const auto id = static_cast<u32>((threads_.size() * config().nodes()) + node_);
    threads_.emplace_back().id = id;
  }
  return threads_[index];
}

const Thread* Core::thread_at(Address frame) const {
  const auto found = by_frame_.find(frame);
  return found != by_frame_.end() ? found->second : nullptr;
}

/// Queues the frame if it is wholly present. One that is no thread's yet starts a thread.
void Core::make_ready(Address frame, Cycle now) {
  if (home_.empty_slots(frame) != 0) {
    return;
  }
  Thread*& thread = by_frame_[frame];
  if (thread == nullptr) {
    const u64 index = spare_threads_.empty() ? threads_.size() : *spare_threads_.begin();
    spare_threads_.erase(index);
    thread = &thread_number(index);
    thread->frame = frame;
    thread->stack_limit = 0;
    thread->delay_slot.reset();
    thread->unhandled.clear();
  } else if (thread->clock.activity() != Activity::asleep) {
    return;
  }
  enqueue(*thread, now);
}

void Core::enqueue(Thread& thread, Cycle now) {
  rest(thread, Activity::ready, now);
  ready_.push_back(&thread);
  if (driver_ != nullptr) {
    driver_->queued();
  }
}

/// Notes a read exception in the status word. False if the response brings data instead.
bool Core::excepts(Thread& thread, const Response& response, u64& status, Cycle now) {
  if (response.forwarded) {
    probes().publish(
        Synchronization{now, Synchronization::Kind::wake, response.origin.thread, thread.id});
  }
  if (response.kind == Reply::data) {
    return false;
  }
  const unsigned slot = slot_of(response.to);
  status |= u64{1} << slot;
  if (response.kind == Reply::exception_with_handler) {
    const Thread::Load& load = thread.loads[slot];
    if (shared_->handler != 0 && !load.by_handler) {
      status |= handler_due;
      std::erase_if(thread.unhandled, [&](const ReadException& old) { return old.slot == slot; });
      thread.unhandled.push_back({slot, load.address});
    } else {
      driver_->fail(Outcome::raised(isa::Exception::read, thread.id, load.pc, load.address),
                    response.value);
    }
  }
  return true;
}

bool Core::may_swap(const Context& context) const {
  return !ready_.empty() && context.state == Context::State::running && !context.in_handler &&
         !context.detached && (context.empty & (unsaved_registers | context.first_link)) == 0;
}

Context* Core::idle_context() {
  const auto idle = std::ranges::find(contexts_, Context::State::idle, &Context::state);
  return idle != contexts_.end() ? &*idle : nullptr;
}

void Core::swap_out(Context& context, Cycle now) {
  Thread& thread = *context.thread;
  const isa::ProgramCounter pc = context.registers.pc;
  const bool in_delay_slot = pc.in_delay_slot();
  thread.delay_slot = in_delay_slot ? std::optional(pc) : std::nullopt;
  thread.stack_limit = context.stack_limit;

  FrameWords words = words_of(context.registers, context.status);
  words[MAMBA_FRAME_PC] -= in_delay_slot ? isa::instruction_bytes : 0;
  store_as(home_.host(thread.frame), words);
  home_.set_empty_slots(thread.frame, context.empty);

  context.state = Context::State::idle;
  context.frame = 0;
  if (context.empty == 0) {
    enqueue(thread, now);
  } else {
    rest(thread, Activity::asleep, now);
  }
}

void Core::swap_in(Context& context, Activity activity, Cycle now) {
  Thread& thread = *ready_.front();
  ready_.pop_front();
  if (driver_ != nullptr) {
    driver_->dequeued();
  }
  thread.clock.change(activity, now);

  const auto words = load_as<FrameWords>(home_.host(thread.frame));
  context = {.status = words[MAMBA_FRAME_STATUS],
             .quantum_end = config().quantum,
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

void Core::end_thread(Context& context, Cycle now) {
  Thread& thread = *context.thread;
  proceed(context, now);
  count(context, now);
  rest(thread, Activity::absent, now + 1);
  set_alarm(thread, 0, never);
  if (!context.detached) {
    home_.set_empty_slots(thread.frame, 0);
    by_frame_.erase(thread.frame);
  }
  spare_threads_.insert(thread.id / config().nodes());
  context.state = Context::State::idle;
  context.frame = 0;
}

}  // namespace hecaton::mamba
