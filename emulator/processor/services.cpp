#include "emulator/processor/services.hpp"

#include <algorithm>

#include "emulator/processor/hardware_register.hpp"

namespace hecaton {
namespace {

using isa::Exception;
using isa::Service;

std::optional<u64> read_special(Platform& platform, u32 id, u32 number, Cycle now) {
  const Processor& processor = platform.processors()[id];
  switch (number) {
    case HECATON_CYCLE:
      return now;
    case HECATON_PROCESSOR:
      return id;
    case HECATON_PROCESSORS:
      return platform.config().count;
    case HECATON_CLOCK_HZ:
      return platform.config().clock_hz;
    case HECATON_SUPERVISOR:
      return processor.supervisor ? 1 : 0;
    case HECATON_STACK_BYTES:
      return platform.config().stack_size;
    case HECATON_TRAP_CAUSE:
      return static_cast<u64>(processor.trap.cause);
    case HECATON_TRAP_ADDRESS:
      return processor.trap.address;
    case HECATON_THREAD_POINTER:
      return processor.registers.thread_pointer;
    case HECATON_RETURN_PC:
      return processor.trap.return_pc.current;
    case HECATON_RETURN_NEXT_PC:
      return processor.trap.return_pc.next;
    case HECATON_RETURN_CAUSE:
      return static_cast<u64>(processor.trap.return_cause);
    case HECATON_RETURN_SUPERVISOR:
      return processor.trap.return_supervisor ? 1 : 0;
    case HECATON_TRAP_VECTOR:
      return platform.processors().traps().vector;
    case HECATON_TRAP_MASK:
      return platform.processors().traps().mask;
    default:
      return std::nullopt;
  }
}

Exception write_special(Platform& platform, u32 id, const isa::Request& request, Cycle now) {
  Processor& processor = platform.processors()[id];
  const u64 value = request.first;
  if (request.selector != HECATON_THREAD_POINTER && !processor.supervisor) {
    return Exception::privileged_instruction;
  }
  switch (request.selector) {
    case HECATON_THREAD_POINTER:
      processor.registers.thread_pointer = value;
      break;
    case HECATON_RETURN_PC:
      processor.trap.return_pc = isa::ProgramCounter::at(value);
      break;
    case HECATON_RETURN_NEXT_PC:
      processor.trap.return_pc.next = value;
      break;
    case HECATON_RETURN_SUPERVISOR:
      processor.trap.return_supervisor = value != 0;
      break;
    case HECATON_RETURN_CAUSE:
      if (value > HECATON_CAUSE_SSB_UNLOCK) {
        return Exception::illegal_instruction;
      }
      processor.trap.return_cause = static_cast<Exception>(value);
      break;
    case HECATON_TRAP_VECTOR:
      platform.processors().traps().vector = value;
      break;
    case HECATON_TRAP_MASK:
      platform.processors().traps().mask = value;
      break;
    default:
      return platform.extension().serve(id, request, now);
  }
  return Exception::none;
}

Exception give_service(Platform& platform, u32 id, const isa::Request& request, const Totals& now) {
  Processors& processors = platform.processors();
  Processor& processor = processors[id];
  switch (request.service) {
    case Service::system_call:
      platform.system_calls().call(id, now);
      break;
    case Service::fence:
      break;
    case Service::read_hardware_register:
      processor.registers[request.target] = hardware_register(
          request.selector, id, platform.config().instruction_cache.line_size, now.cycles);
      break;
    case Service::read_special:
      if (const auto value = read_special(platform, id, request.selector, now.cycles)) {
        processor.registers[request.target] = *value;
        break;
      }
      return platform.extension().serve(id, request, now.cycles);
    case Service::write_special:
      return write_special(platform, id, request, now.cycles);
    case Service::trap_return:
      return processor.supervisor ? Exception::none : Exception::privileged_instruction;
    case Service::sleep:
      processors.sleep(id, Wait::asleep, never);
      break;
    case Service::sleep_for:
      processors.sleep(id, Wait::asleep,
                       processor.clock.ready_at() + std::min(request.first, end_of_time));
      break;
    case Service::halt:
      processors.sleep(id, Wait::halted, never);
      break;
    default:
      return platform.extension().serve(id, request, now.cycles);
  }
  return Exception::none;
}

}  // namespace

void serve(Platform& platform, u32 id, const isa::Request& request, const Totals& now) {
  Processors& processors = platform.processors();
  if (const Exception cause = give_service(platform, id, request, now); cause != Exception::none) {
    processors.raise(id, cause);
    return;
  }
  processors.retire(id);
  const Wait wait = processors[id].clock.waiting();
  if (wait == Wait::asleep || wait == Wait::signal || wait == Wait::halted) {
    platform.probes().publish(StateChange{processors.time() + 1, processors.thread_of(id),
                                          wait == Wait::halted ? Rest::ended : Rest::asleep});
  }
  if (request.service == Service::trap_return) {
    processors.return_from_trap(id);
  } else if (request.service == Service::halt && wait != Wait::halted) {
    processors.restart(id);  // a wake-up came first
  }
}

bool writes_shared_register(const isa::Request& request) {
  return request.service == Service::write_special &&
         request.selector - HECATON_TRAP_VECTOR < HECATON_SHARED_REGISTERS;
}

}  // namespace hecaton
