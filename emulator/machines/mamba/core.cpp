#include "emulator/machines/mamba/core.hpp"

#include <algorithm>

#include "emulator/machines/mamba/frame_scheduler.hpp"
#include "emulator/machines/mamba/interrupt_controller.hpp"
#include "emulator/machines/mamba/services.hpp"
#include "emulator/processor/fetch.hpp"
#include "isa/execute.hpp"

namespace hecaton::mamba {

Core::Core(const Shared& shared, u32 node, u8* memory)
    : shared_(&shared),
      node_(node),
      home_(node, memory, shared.config.usable_memory()),
      contexts_(shared.config.contexts),
      threads_(node, shared.config.nodes(), shared.probes),
      load_store_unit_(*this) {
  if (shared.config.presence) {
    variant_ = std::make_unique<FrameScheduler>(*this);
  } else {
    variant_ = std::make_unique<InterruptController>(*this);
  }
  for (u32 index = 0; index < contexts_.size(); ++index) {
    contexts_[index].index = index;
  }
}

void Core::boot(Address frame, Address arguments) {
  Context& context = contexts_.front();
  variant_->boot(context, frame);
  context.registers[isa::reg::sp] = arguments;
  context.registers[isa::reg::a0] = arguments;
  context.stack_limit = arguments - config().stack_size;
}

Context* Core::context_in(Context::State state) {
  const auto found = std::ranges::find(contexts_, state, &Context::state);
  return found != contexts_.end() ? &*found : nullptr;
}

void Core::pass(Context& context, Cycle now) {
  if (context.stalled()) {
    replay(context, 1);
    return;
  }
  ++context.passes;
  profile_.count_passes(context.registers.pc.current, 1);
  const bool interrupted = variant_->interrupt_at(context) <= now && context.empty == 0;
  if (interrupted || context.takes_read_exception()) [[unlikely]] {
    proceed(context, now);
    enter_handler(context, interrupted ? isa::Exception::interrupt : isa::Exception::read);
    return;
  }
  if (!fetch(context) || lacks_operands(context, context.instruction, now)) {
    return;
  }
  if (probes().events->wanted<Issue>() && context.thread != &threads_.nobody() &&
      !std::exchange(context.thread->announced, true)) [[unlikely]] {
    probes().publish(Issue{now, context.thread_id, &context.registers, node_});
    if (!fetch(context)) {
      return;
    }
  }
  execute(context, now);
}

/// Beyond the program's own code, a core runs only what is in its own memory.
bool Core::fetch(Context& context) {
  const Address pc = context.registers.pc.current;
  context.instruction_pc = pc;
  if (const isa::Instruction* decoded = code().find(pc)) [[likely]] {
    context.instruction = *decoded;
    return true;
  }
  const Fetched fetched = fetch_undecoded(code(), pc, home_.holds(pc) ? home_.host(pc) : nullptr);
  context.instruction = fetched.instruction;
  if (fetched.exception != isa::Exception::none) {
    raise(context, fetched.exception, pc);
  }
  return fetched.exception == isa::Exception::none;
}

void Core::execute(Context& context, Cycle now) {
  if (variant_->ends_thread(context)) [[unlikely]] {
    if (!lacks(context, all_registers, now)) {
      proceed(context, now);
      count(context, now);
      variant_->end_thread(context, now);
    }
    return;
  }
  isa::carry_out(
      isa::execute(context.registers, context.instruction),
      [&](const isa::Access& access) { load_store_unit_.issue(context, access, now); },
      [&](const isa::Request& request) { serve(*this, context, request, now); },
      [&](isa::Exception exception) { trap(context, exception, now); },
      [&](isa::Retired /*done*/) {
        proceed(context, now);
        count(context, now);
        driver_->computed(context.instruction);
      });
}

void Core::replay(Context& context, u64 passes) {
  context.passes += passes;
  profile_.count_passes(context.registers.pc.current, passes);
  profile_.total(MESH_PRESENCE_STALLS) += passes;
}

bool Core::lacks_operands(Context& context, const isa::Instruction& instruction, Cycle now) {
  const u32 operands = presence_bit(instruction.a) | presence_bit(instruction.b) |
                       presence_bit(instruction.c) | presence_bit(instruction.d);
  return lacks(context, operands | variant_->always_awaited(), now);
}

bool Core::lacks(Context& context, u32 registers, Cycle now) {
  if ((context.empty & registers) == 0) {
    return false;
  }
  context.needs = registers;
  context.thread->clock.change(Activity::loading, now);
  ++profile_.total(MESH_PRESENCE_STALLS);
  return true;
}

/// `needs` stays set, so that the fast path leaves the thread's clock to `proceed`.
void Core::block(Context& context, Cycle now) {
  context.needs = ~context.empty;
  context.thread->clock.change(Activity::blocked, now);
  ++profile_.total(MESH_BLOCKED_STALLS);
}

void Core::proceed(Context& context, Cycle now) {
  if (context.needs != 0) {
    context.needs = 0;
    context.thread->clock.change(Activity::running, now);
  }
}

void Core::retire(Context& context, Cycle now, const isa::Access* access) {
  proceed(context, now);
  context.registers.pc.advance();
  count(context, now, access);
}

void Core::count(Context& context, Cycle now, const isa::Access* access) {
  count_retired(context, 1);
  context.thread->announced = false;
  probes().retired({now, load_store_unit_.origin(context), &context.instruction, &context.registers,
                    access, context.thread == &threads_.nobody()});
}

/// Only `svc` has a handler, which is the guest's scheduler.
void Core::trap(Context& context, isa::Exception cause, Cycle now) {
  proceed(context, now);
  if (cause == isa::Exception::supervisor_call && shared_->handler != 0 && !context.in_handler) {
    retire(context, now);
    enter_handler(context, cause);
  } else {
    raise(context, cause);
  }
}

void Core::raise(Context& context, isa::Exception cause, Address address) {
  context.state = Context::State::held;
  driver_->fail(Outcome::raised(cause, context.thread_id, context.registers.pc.current, address),
                sentinel);
}

void Core::enter_handler(Context& context, isa::Exception cause) const {
  context.exception_pc = context.registers.pc;
  context.registers.pc = isa::ProgramCounter::at(shared_->handler);
  context.in_handler = true;
  context.thread->announced = false;
  context.cause = cause;
  context.linked = 0;
  std::vector<ReadException>& unhandled = context.thread->unhandled;
  if (!unhandled.empty()) {
    context.handled = unhandled.front();
    unhandled.erase(unhandled.begin());
  }
  context.status &= unhandled.empty() ? ~handler_due : ~u64{0};
}

}  // namespace hecaton::mamba
