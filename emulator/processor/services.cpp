// System calls, special registers, sleep and the signal bus.
#include "emulator/machines/c64/chip.hpp"

#include <utility>

#include "emulator/processor/hardware_register.hpp"

namespace hecaton::c64 {
namespace {

using isa::Exception;
using isa::Service;

}  // namespace

void Chip::serve(u32 id, const isa::Request& request, Totals now) {
  ThreadUnit& unit = units_[id];
  Exception exception = Exception::none;
  switch (request.service) {
    case Service::system_call:
      call_host(id, now);
      break;
    case Service::fence:
      break;
    case Service::read_hardware_register:
      unit.registers[request.target] =
          hardware_register(request.selector, id, config_.icache.line_size, now.cycles);
      break;
    case Service::read_special:
      exception = read_special(id, request, now.cycles);
      break;
    case Service::write_special:
      exception = write_special(id, request);
      break;
    case Service::trap_return:
      exception = unit.supervisor ? Exception::none : Exception::privileged_instruction;
      break;
    case Service::sleep:
      sleep(id, Wait::asleep, never);
      break;
    case Service::sleep_for:
      sleep(id, Wait::asleep, unit.clock.ready_at() + std::min(request.first, end_of_time));
      break;
    case Service::halt:
      sleep(id, Wait::halted, never);
      break;
    case Service::signal_arm:
    case Service::signal_arrive:
    case Service::signal_wait:
    case Service::signal_read:
      exception = use_signal_bus(id, request, now.cycles);
      break;
    default:
      exception = Exception::illegal_instruction;
      break;
  }
  if (exception != Exception::none) {
    raise(id, exception);
    return;
  }
  retire(id);
  report_rest(id);
  if (request.service == Service::trap_return) {
    return_from_trap(id);
  } else if (request.service == Service::halt && unit.clock.waiting() != Wait::halted) {
    restart(id);
  }
}

void Chip::report_rest(u32 id) {
  const Wait wait = units_[id].clock.waiting();
  if (wait == Wait::asleep || wait == Wait::signal || wait == Wait::halted) {
    probes_.publish(
        StateChange{now_ + 1, thread_of(id), wait == Wait::halted ? Rest::ended : Rest::asleep});
  }
}

void Chip::return_from_trap(u32 id) {
  ThreadUnit& unit = units_[id];
  unit.registers.pc = unit.trap.return_pc;
  unit.supervisor = unit.trap.return_supervisor;
  unit.trap.active = false;
  if (unit.trap.return_cause != Exception::none) {
    raise(id, std::exchange(unit.trap.return_cause, Exception::none), unit.trap.address);
  }
}

void Chip::call_host(u32 id, Totals now) {
  caller_ = id;
  call_returns_at_ = units_[id].clock.ready_at();
  const host::Call call{id, &units_[id].registers, this, now, number_, probes_.events};
  const bool exits = call.name() == host::abi::Call::exit_group;
  if (auto outcome = process_->serve(call)) {
    end(std::move(*outcome));
  } else if (exits) {
    units_[id].clock.wait(Wait::halted);  // the chip's memory stays, for the others to reach
  }
}

bool Chip::postpones_call(u32 id) {
  if (config_.chips.count() == 1) {
    return false;
  }
  units_[id].clock.wait(Wait::host);
  callers_.push_back(id);
  return true;
}

void Chip::serve_callers(const Totals& now, Cycle returns_at,
                         const std::function<void(u32)>& served) {
  set_time(now.cycles);
  for (const u32 id : std::exchange(callers_, {})) {
    if (!outcome_) {
      units_[id].clock.resume_at(returns_at);
      serve(id, {.service = Service::system_call}, now);
      served(id);
    }
  }
}

/// A wake-up that came first is used up instead.
void Chip::sleep(u32 id, Wait depth, Cycle until) {
  if (!std::exchange(units_[id].wake_latched, false)) {
    units_[id].clock.wait(depth, until);
  }
}

Exception Chip::read_special(u32 id, const isa::Request& request, Cycle now) {
  ThreadUnit& unit = units_[id];
  u64& result = unit.registers[request.target];
  switch (request.selector) {
    case C64_CYCLE:
      result = now;
      break;
    case C64_UNIT:
      result = id;
      break;
    case C64_UNITS:
      result = config_.units();
      break;
    case C64_CHIP:
      result = number_;
      break;
    case C64_CHIP_MESH:
      result = config_.chips.pack();
      break;
    case C64_CLOCK_HZ:
      result = config_.clock_hz;
      break;
    case C64_SIGNAL_LINES:
      result = config_.signal_bus.lines;
      break;
    case C64_SUPERVISOR:
      result = unit.supervisor ? 1 : 0;
      break;
    case C64_STACK_BYTES:
      result = config_.stack_size;
      break;
    case C64_SCRATCHPAD_LIMIT:
      result = config_.scratchpad.size;
      break;
    case C64_SRAM_LIMIT:
      result = config_.sram_size();
      break;
    case C64_DRAM_LIMIT:
      result = config_.dram_size();
      break;
    case C64_TRAP_CAUSE:
      result = static_cast<u64>(unit.trap.cause);
      break;
    case C64_TRAP_ADDRESS:
      result = unit.trap.address;
      break;
    case C64_THREAD_POINTER:
      result = unit.registers.thread_pointer;
      break;
    case C64_RETURN_PC:
      result = unit.trap.return_pc.current;
      break;
    case C64_RETURN_NEXT_PC:
      result = unit.trap.return_pc.next;
      break;
    case C64_RETURN_CAUSE:
      result = static_cast<u64>(unit.trap.return_cause);
      break;
    case C64_RETURN_SUPERVISOR:
      result = unit.trap.return_supervisor ? 1 : 0;
      break;
    default:
      if (!ControlRegisters::has(request.selector)) {
        return Exception::illegal_instruction;
      }
      result = control_.read(request.selector);
      break;
  }
  return Exception::none;
}

Exception Chip::write_special(u32 id, const isa::Request& request) {
  ThreadUnit& unit = units_[id];
  if (request.selector != C64_THREAD_POINTER && !unit.supervisor) {
    return Exception::privileged_instruction;
  }
  switch (request.selector) {
    case C64_THREAD_POINTER:
      unit.registers.thread_pointer = request.first;
      break;
    case C64_RETURN_PC:
      unit.trap.return_pc = isa::ProgramCounter::at(request.first);
      break;
    case C64_RETURN_NEXT_PC:
      unit.trap.return_pc.next = request.first;
      break;
    case C64_RETURN_SUPERVISOR:
      unit.trap.return_supervisor = request.first != 0;
      break;
    case C64_RETURN_CAUSE:
      if (request.first > HECATON_CAUSE_SSB_UNLOCK) {
        return Exception::illegal_instruction;
      }
      unit.trap.return_cause = static_cast<Exception>(request.first);
      break;
    default:
      if (!ControlRegisters::has(request.selector)) {
        return Exception::illegal_instruction;
      }
      control_.write(request.selector, request.first);
      break;
  }
  return Exception::none;
}

Exception Chip::use_signal_bus(u32 id, const isa::Request& request, Cycle now) {
  const u64 line = request.first;
  if (request.service == Service::signal_read) {
    units_[id].registers[request.target] = signal_bus_.raised(id, now);
  } else if (!signal_bus_.has(line)) {
    return Exception::illegal_instruction;
  } else if (request.service == Service::signal_arm) {
    signal_bus_.arm(line, request.second);
  } else if (request.service == Service::signal_wait) {
    awaited_line_[id] = line;
    units_[id].clock.wait(Wait::signal, signal_bus_.drops_at(line, id));
  } else {
    const std::vector<u32> released = signal_bus_.arrive(line, id, now);
    units_[id].registers[request.target] = released.empty() ? 0 : 1;
    for (const u32 party : released) {
      UnitClock& clock = units_[party].clock;
      if (clock.waiting() == Wait::signal && awaited_line_[party] == line) {
        clock.resume_at(signal_bus_.drops_at(line, party));
        resumed_.push_back(party);
      }
    }
  }
  return Exception::none;
}

}  // namespace hecaton::c64
