#include "emulator/machines/mamba/services.hpp"

#include "emulator/processor/hardware_register.hpp"

namespace hecaton::mamba {
namespace {

using isa::Service;

bool is_machine_wide(const isa::Request& request) {
  return request.service == Service::system_call ||
         (request.service == Service::write_special && request.selector == MESH_HANDLER);
}

/// True once the thread's loads are back and its stores have been performed.
bool drains(Core& core, Context& context, Cycle now) {
  if (core.lacks(context, all_registers, now)) {
    return false;
  }
  if (!context.stores->done(now)) {
    core.block(context, now);
    return false;
  }
  return true;
}

std::optional<u64> read_special(const Core& core, const Context& context, u32 number, Cycle now) {
  if (number >= MESH_COUNTERS && number < MESH_COUNTERS_END) {
    return core.profile().read(number);
  }
  if (number >= MESH_REGION_BOUNDS && number < MESH_COUNTERS) {
    return core.profile().bound(number - MESH_REGION_BOUNDS);
  }
  switch (number) {
    case MESH_CYCLE:
      return now;
    case MESH_NODE:
      return core.node();
    case MESH_NODES:
      return core.config().nodes();
    case MESH_CLOCK_HZ:
      return core.config().clock_hz;
    case MESH_CONTEXT:
      return context.index;
    case MESH_CONTEXTS:
      return core.config().contexts;
    case MESH_MEMORY:
      return core.home().size();
    case MESH_WIDTH:
      return core.config().mesh.x;
    case MESH_CAUSE:
      return static_cast<u64>(context.cause);
    case MESH_EXCEPTION_ADDRESS:
      return context.handled.address;
    case MESH_EXCEPTION_REGISTER:
      return context.handled.slot;
    case MESH_THREAD:
      return context.thread_id;
    case MESH_STACK_LIMIT:
      return context.stack_limit;
    case MESH_EXCEPTION_PC:
      return context.exception_pc.current;
    case MESH_EXCEPTION_NEXT_PC:
      return context.exception_pc.next;
    case MESH_STATUS:
      return context.status & ~handler_due;
    case MESH_MASKED:
      return context.masked ? 1 : 0;
    case MESH_HANDLER:
      return core.shared().handler;
    default:
      return std::nullopt;
  }
}

bool write_special(Core& core, Context& context, u32 number, u64 value, Cycle now) {
  if (number >= MESH_REGION_BOUNDS && number < MESH_COUNTERS) {
    core.profile().set_bound(number - MESH_REGION_BOUNDS, value);
    return true;
  }
  switch (number) {
    case MESH_STACK_LIMIT:
      context.stack_limit = value;
      return true;
    case MESH_EXCEPTION_PC:
      context.exception_pc = isa::ProgramCounter::at(value);
      return true;
    case MESH_EXCEPTION_NEXT_PC:
      context.exception_pc.next = value;
      return true;
    case MESH_PROFILE:
      core.profile().control(value);
      return true;
    default:
      return core.variant().write_special(context, number, value, now);
  }
}

/// False if the instruction is illegal.
bool give_service(Core& core, Context& context, const isa::Request& request, Cycle now) {
  u64& result = context.registers[request.target];
  switch (request.service) {
    case Service::fence:
      return true;
    case Service::read_hardware_register:
      result = hardware_register(request.selector, core.node(), core.config().cache.line_size, now);
      return true;
    case Service::read_special: {
      const std::optional<u64> value = read_special(core, context, request.selector, now);
      result = value.value_or(result);
      return value.has_value();
    }
    case Service::write_special:
      return write_special(core, context, request.selector, request.first, now);
    case Service::trap_return:
      return context.in_handler;
    default:
      return core.variant().serve(context, request, now);
  }
}

}  // namespace

void serve(Core& core, Context& context, const isa::Request& request, Cycle now) {
  const bool waits = is_machine_wide(request) || request.service == Service::fence ||
                     request.service == Service::detach;
  if (waits && !drains(core, context, now)) {
    return;
  }
  Core::proceed(context, now);
  if (is_machine_wide(request)) {
    context.state = Context::State::held;
    context.thread->clock.change(Activity::calling, now);
    core.driver()->call_host(context, request);
    return;
  }
  if (!give_service(core, context, request, now)) {
    core.raise(context, isa::Exception::illegal_instruction);
    return;
  }
  core.retire(context, now);
  if (request.service == Service::trap_return) {
    context.registers.pc = context.exception_pc;
    context.in_handler = false;
    core.variant().left_handler(context, now);
  }
}

void release(Core& core, Context& context, Cycle now) {
  context.state = Context::State::running;
  context.thread->clock.change(Activity::running, now);
  core.retire(context, now);
}

}  // namespace hecaton::mamba
