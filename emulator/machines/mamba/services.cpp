// Fences, system calls, special registers and alarms.
#include <utility>

#include "emulator/machines/mamba/core.hpp"
#include "emulator/processor/hardware_register.hpp"

namespace hecaton::mamba {
namespace {

using isa::Service;

bool is_machine_wide(const isa::Request& request) {
  return request.service == Service::system_call ||
         (request.service == Service::write_special && request.selector == MESH_HANDLER);
}

}  // namespace

void Core::serve(Context& context, const isa::Request& request, Cycle now) {
  const bool waits = is_machine_wide(request) || request.service == Service::fence ||
                     request.service == Service::detach;
  if (waits && !drains(context, now)) {
    return;
  }
  if (is_machine_wide(request)) {
    proceed(context, now);
    context.state = Context::State::held;
    context.thread->clock.change(Activity::calling, now);
    driver_->call_host(context, request);
    return;
  }
  proceed(context, now);
  bool legal = true;
  u64& result = context.registers[request.target];
  switch (request.service) {
    case Service::read_hardware_register:
      result = hardware_register(request.selector, node_, config().cache.line_size, now);
      break;
    case Service::read_special: {
      const std::optional<u64> value = read_special(context, request.selector, now);
      legal = value.has_value();
      result = value.value_or(result);
      break;
    }
    case Service::write_special:
      legal = write_special(context, request.selector, request.first, now);
      break;
    case Service::read_status:
      result = context.status >> request.selector & 1;
      break;
    case Service::alarm:
      legal = set_alarm(*context.thread, request.first, std::max(request.second, now + 1));
      break;
    case Service::detach:
      if (!std::exchange(context.detached, true)) {
        home_.set_empty_slots(context.frame, 0);
        by_frame_.erase(std::exchange(context.frame, 0));
      }
      break;
    case Service::sleep:
      sleep(context, never);
      break;
    case Service::sleep_for:
      sleep(context, now + config().pipeline + std::min(request.first, end_of_time));
      break;
    case Service::trap_return:
      legal = context.in_handler;
      break;
    default:
      break;
  }
  if (!legal) {
    raise(context, isa::Exception::illegal_instruction);
    return;
  }
  retire(context, now);
  if (request.service == Service::trap_return) {
    context.registers.pc = context.exception_pc;
    context.in_handler = false;
    if (!config().presence) {
      context.quantum_end = now + std::max(config().quantum, config().least_quantum());
      context.has_linked = false;
    }
  }
}

/// True once the thread's loads are back and its stores have been performed.
bool Core::drains(Context& context, Cycle now) {
  if (lacks(context, ~u32{0}, now)) {
    return false;
  }
  if (!context.stores->done(now)) {
    block(context, now);
    return false;
  }
  return true;
}

void Core::release(Context& context, Cycle now) {
  context.state = Context::State::running;
  context.thread->clock.change(Activity::running, now);
  retire(context, now);
}

std::optional<u64> Core::read_special(const Context& context, u32 number, Cycle now) const {
  if (number >= MESH_COUNTERS && number < MESH_COUNTERS_END) {
    return profile_.read(number);
  }
  if (number >= MESH_REGION_BOUNDS && number < MESH_COUNTERS) {
    return profile_.bound(number - MESH_REGION_BOUNDS);
  }
  switch (number) {
    case MESH_CYCLE:
      return now;
    case MESH_NODE:
      return node_;
    case MESH_NODES:
      return config().nodes();
    case MESH_CLOCK_HZ:
      return config().clock_hz;
    case MESH_CONTEXT:
      return context.index;
    case MESH_CONTEXTS:
      return config().contexts;
    case MESH_MEMORY:
      return home_.size();
    case MESH_WIDTH:
      return config().mesh.x;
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
      return shared_->handler;
    default:
      return std::nullopt;
  }
}

bool Core::write_special(Context& context, u32 number, u64 value, Cycle now) {
  if (number >= MESH_REGION_BOUNDS && number < MESH_COUNTERS) {
    profile_.set_bound(number - MESH_REGION_BOUNDS, value);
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
      profile_.control(value);
      return true;
    case MESH_STATUS:
      context.status = merge(context.status, value, handler_due - 1);
      return config().presence;
    case MESH_MASKED:
      context.masked = value != 0;
      return !config().presence;
    case MESH_THREAD_POINTER:
      context.registers.thread_pointer = value;
      return !config().presence;
    case MESH_THREAD:
    case MESH_LEAVE:
      return !config().presence && switch_thread(context, number, value, now);
    default:
      return false;
  }
}

/// A word of 0 only cancels.
bool Core::set_alarm(Thread& thread, Address word, Cycle at) {
  const u64 index = thread.id / config().nodes();
  alarms_.erase({std::exchange(thread.alarm_at, never), index});
  if (!home_.holds(word) || word % word_bytes != 0) {
    return word == 0;
  }
  thread.alarm_word = word;
  thread.alarm_at = std::min(at, end_of_time);
  alarms_.emplace(thread.alarm_at, index);
  return true;
}

std::optional<Request> Core::ring_alarm() {
  const u64 index = alarms_.begin()->second;
  if (!config().presence) {
    wake(contexts_[index]);
    return std::nullopt;
  }
  Thread& thread = threads_[index];
  const Request store{.access = {.address = thread.alarm_word, .operation = isa::Operation::store},
                      .node = node_,
                      .origin = {thread.id, 0, 0}};
  set_alarm(thread, 0, never);
  return home_.present(thread.alarm_word) ? std::nullopt : std::optional(store);
}

}  // namespace hecaton::mamba
