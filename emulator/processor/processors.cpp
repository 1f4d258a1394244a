#include "emulator/processor/processors.hpp"

#include "emulator/processor/address_map.hpp"

namespace hecaton {

Processors::Processors(const ProcessorConfig& config, const Launch& launch,
                       Reservations& reservations, const Probes& probes)
    : all_(config.count),
      probes_(&probes),
      first_thread_(launch.chip * config.count),
      reservations_(&reservations),
      entry_(launch.program->entry) {
  if (launch.settings.seed != 0) {
    skew_.emplace(launch.settings.seed);
  }
  for (Processor& processor : all_) {
    processor.clock.wait(Wait::halted);
  }
}

u64 Processors::instructions() const {
  u64 sum = 0;
  for (const Processor& processor : all_) {
    sum += processor.instructions;
  }
  return sum;
}

void Processors::end(Outcome outcome) {
  if (!outcome_) {
    outcome_ = std::move(outcome);
  }
}

void Processors::restart(u32 id) {
  Processor& processor = all_[id];
  processor.registers.pc = isa::ProgramCounter::at(entry_);
  processor.registers[isa::reg::sp] = AddressMap::stack_top(id);
  processor.registers[isa::reg::a0] = arguments_;
  processor.registers.fcsr = 0;
  processor.supervisor = true;
  processor.interrupt_pending = false;
  processor.trap = {};
  reservations_->release_all(id);
  report(Synchronization::Kind::start, id, 0, now_);
}

void Processors::sleep(u32 id, Wait depth, Cycle until) {
  if (!std::exchange(all_[id].wake_latched, false)) {
    all_[id].clock.wait(depth, until);
  }
}

void Processors::wake(u32 id, Cycle now) {
  constexpr Cycle widest_skew = 64;
  Processor& processor = all_[id];
  if (processor.vacant()) {
    restart(id);
    processor.clock.resume_at(now + (skew_ ? skew_->below(widest_skew) : 0));
  } else if (processor.clock.waiting() == Wait::asleep && processor.clock.ready_at() > now) {
    processor.clock.resume_at(now);
  } else {
    processor.wake_latched = true;
  }
}

void Processors::interrupt(u32 id, Cycle now) {
  Processor& processor = all_[id];
  if (processor.clock.waiting() != Wait::halted) {
    processor.interrupt_pending = traps_.handles(isa::Exception::interrupt);
    wake(id, now);
  }
}

void Processors::take_interrupt(u32 id) {
  all_[id].interrupt_pending = false;
  if (traps_.handles(isa::Exception::interrupt)) {
    raise(id, isa::Exception::interrupt);
  }
}

void Processors::raise(u32 id, isa::Exception cause, Address address) {
  Processor& processor = all_[id];
  // A handler has no stack to run on after an overflow, and nowhere to keep a second trap.
  if (!traps_.handles(cause) || processor.trap.active || cause == isa::Exception::stack_overflow) {
    end(Outcome::raised(cause, id, processor.registers.pc.current, address));
    processor.clock.resume_at(never);
    return;
  }
  processor.trap = {.active = true,
                    .cause = cause,
                    .address = address,
                    .return_pc = processor.registers.pc,
                    .return_supervisor = processor.supervisor};
  processor.supervisor = true;
  processor.announced = false;
  processor.registers.pc = isa::ProgramCounter::at(traps_.vector);
}

void Processors::return_from_trap(u32 id) {
  Processor& processor = all_[id];
  TrapState& trap = processor.trap;
  processor.registers.pc = trap.return_pc;
  processor.supervisor = trap.return_supervisor;
  trap.active = false;
  if (trap.return_cause != isa::Exception::none) {
    raise(id, std::exchange(trap.return_cause, isa::Exception::none), trap.address);
  }
}

}  // namespace hecaton
