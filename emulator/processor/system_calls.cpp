// Programs that were built for Linux: their start, and their threads on thread units.
#include <algorithm>

#include "emulator/host/start_block.hpp"
#include "emulator/machines/c64/chip.hpp"
#include "loader/input.hpp"

namespace hecaton::c64 {

void Chip::boot_linux(const loader::Program& program, Address heap) {
  const u64 size = host::start_block(process_->environment(), program, 0).size();
  if (size > config_.stack_size / 2) {
    throw InputError(program.name, "its arguments take more than half of stack_size");
  }
  const Address stack = AddressMap::stack_top(0) - size;
  memory_.write(stack, host::start_block(process_->environment(), program, stack));
  process_->start({std::min(align_up(heap, host::abi::page_bytes), map_.dram_end()),
                   map_.dram_end(), config_.stack_size, config_.clock_hz});
  process_->host_linux(*this, AddressMap::mapping_base, AddressMap::mapping_size,
                       memory_.space().find(AddressMap::mapping_base, 1));
  wake(0, 0);
  units_.front().registers[isa::reg::sp] = stack;
  units_.front().supervisor = false;
}

std::optional<u32> Chip::spawn(const isa::Registers& registers) {
  // Unit 0's number is the process's, and so is not given to another thread.
  for (u32 id = 1; id < units_.size(); ++id) {
    ThreadUnit& unit = units_[id];
    if (unit.clock.waiting() == Wait::halted && unit.clock.ready_at() == never) {
      wake(id, call_returns_at_);
      unit.registers = registers;
      unit.supervisor = false;
      resumed_.push_back(id);
      return id;
    }
  }
  return std::nullopt;
}

void Chip::stop(u32 thread) {
  units_[thread].clock.wait(Wait::halted);
}

void Chip::suspend(u32 thread, Cycle until) {
  units_[thread].clock.wait(Wait::asleep, until);
}

void Chip::resume(u32 thread) {
  ThreadUnit& unit = units_[thread];
  host::set_result(unit.registers, 0);
  if (unit.clock.waiting() == Wait::asleep) {
    unit.clock.resume_at(std::min(unit.clock.ready_at(), call_returns_at_));
    resumed_.push_back(thread);
    report_wake(caller_, thread, now_);
  }
}

}  // namespace hecaton::c64
