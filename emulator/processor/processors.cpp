// Starting, stopping, waking and trapping the chip's units.
#include "emulator/machines/c64/chip.hpp"

#include <fmt/format.h>

#include "emulator/host/start_block.hpp"
#include "loader/input.hpp"

namespace hecaton::c64 {
namespace {

constexpr Cycle widest_skew = 64;
constexpr u64 stack_alignment = 16;

void check_fit(const loader::Program& program, const loader::Segment& segment,
               const AddressMap& map) {
  const auto check = [&](Address begin, Address end, const char* memory, const char* key) {
    if (segment.end() > end) {
      throw InputError(program.name,
                       fmt::format("needs {} of {}, and the machine has {}; see the key {}",
                                   describe_size(align_up(segment.end() - begin, kib)), memory,
                                   describe_size(end - begin), key));
    }
  };
  if (segment.address >= C64_SRAM_BASE && segment.address < C64_DRAM_BASE) {
    check(C64_SRAM_BASE, map.sram_end(), "global SRAM", "sram.bank_size");
  } else if (segment.address >= C64_DRAM_BASE && segment.address < C64_SLOTS_BASE) {
    check(C64_DRAM_BASE, map.dram_end(), "DRAM", "dram.bank_size");
  } else {
    throw InputError(program.name, fmt::format("the segment at {:#x} is in neither SRAM nor DRAM",
                                               segment.address));
  }
}

std::string_view activity_of(const ThreadUnit& unit) {
  switch (unit.clock.waiting()) {
    case Wait::asleep:
      return "asleep";
    case Wait::signal:
      return "waiting on the signal bus";
    default:
      return "running";
  }
}

}  // namespace

Chip::Chip(const Config& config, const loader::Program& program, host::Process& process, u64 seed,
           u32 number)
    : config_(config),
      number_(number),
      map_(config, /*has_mappings=*/!program.machine),
      memory_(map_.allocate(), Reservations(config.units(), config.reservations), c64::features),
      units_(config.units()),
      signal_bus_(config),
      ssb_(config),
      a_switch_(*this, number),
      awaited_line_(config.units()),
      process_(&process),
      skew_(seed != 0 ? std::optional(Random(seed)) : std::nullopt),
      entry_(program.entry) {
  boot(program);
}

void Chip::boot(const loader::Program& program) {
  Address heap = C64_DRAM_BASE;
  for (const loader::Segment& segment : program.segments) {
    check_fit(program, segment, map_);
    heap = std::max(heap, align_up(segment.end(), stack_alignment));
  }
  memory_.load(program);
  for (ThreadUnit& unit : units_) {
    unit.clock.wait(Wait::halted);
  }
  if (!program.machine) {
    boot_linux(program, heap);
    return;
  }

  // The arguments lie at the end of DRAM, where they take no room from a scratchpad.
  const u64 size = host::start_block(process_->environment(), program, 0).size();
  if (size > map_.dram_end() - heap) {
    throw InputError(program.name, "leaves no room in DRAM for its arguments");
  }
  arguments_ = map_.dram_end() - size;
  memory_.write(arguments_, host::start_block(process_->environment(), program, arguments_));
  process_->start({heap, arguments_, config_.stack_size, config_.clock_hz});
  wake(0, 0);
}

void Chip::restart(u32 id) {
  ThreadUnit& unit = units_[id];
  unit.registers.pc = isa::ProgramCounter::at(entry_);
  unit.registers[isa::reg::sp] = AddressMap::stack_top(id);
  unit.registers[isa::reg::a0] = arguments_;
  unit.registers.fcsr = 0;
  unit.supervisor = true;
  unit.interrupt_pending = false;
  unit.trap = {};
  memory_.reservations().release_all(id);
}

void Chip::wake(u32 id, Cycle now) {
  ThreadUnit& unit = units_[id];
  const Wait wait = unit.clock.waiting();
  if (wait == Wait::halted && unit.clock.ready_at() == never) {
    restart(id);
    unit.clock.resume_at(now + (skew_ ? skew_->below(widest_skew) : 0));
  } else if (wait == Wait::asleep && unit.clock.ready_at() > now) {
    unit.clock.resume_at(now);
  } else {
    unit.wake_latched = true;
  }
}

void Chip::interrupt(u32 id, Cycle now) {
  ThreadUnit& unit = units_[id];
  if (unit.clock.waiting() != Wait::halted) {
    unit.interrupt_pending = control_.handles(isa::Exception::interrupt);
    wake(id, now);
  }
}

void Chip::take_interrupt(u32 id) {
  units_[id].interrupt_pending = false;
  if (control_.handles(isa::Exception::interrupt)) {
    raise(id, isa::Exception::interrupt);
  }
}

void Chip::raise(u32 id, isa::Exception cause, Address address) {
  ThreadUnit& unit = units_[id];
  // A handler has no stack to run on after an overflow, and nowhere to keep a second trap.
  if (!control_.handles(cause) || unit.trap.active || cause == isa::Exception::stack_overflow) {
    end(Outcome::raised(cause, id, unit.registers.pc.current, address));
    unit.clock.resume_at(never);
    return;
  }
  unit.trap = {.active = true,
               .cause = cause,
               .address = address,
               .return_pc = unit.registers.pc,
               .return_supervisor = unit.supervisor};
  unit.supervisor = true;
  unit.announced = false;
  unit.registers.pc = isa::ProgramCounter::at(control_.trap_vector());
}

void Chip::end(Outcome outcome) {
  if (!outcome_) {
    outcome_ = std::move(outcome);
  }
}

u64 Chip::instructions() const {
  u64 sum = 0;
  for (const ThreadUnit& unit : units_) {
    sum += unit.instructions;
  }
  return sum;
}

std::vector<ThreadStatus> Chip::threads() const {
  std::vector<ThreadStatus> live;
  const auto& linux_threads = process_->threads();
  for (u32 id = 0; id < units_.size(); ++id) {
    if (units_[id].clock.waiting() != Wait::halted) {
      const bool sleeps_in_futex = linux_threads && units_[id].clock.waiting() == Wait::asleep;
      live.push_back({id, units_[id].registers, activity_of(units_[id]), fmt::format("unit {}", id),
                      sleeps_in_futex ? linux_threads->awaited_by(id) : std::nullopt,
                      AddressMap::stack_top(id) - C64_DESCRIPTOR_DEPTH,
                      AddressMap::stack_top(id) - C64_DESCRIPTOR_DEPTH});
    }
  }
  return live;
}

}  // namespace hecaton::c64
