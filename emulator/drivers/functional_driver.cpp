#include "emulator/drivers/functional_driver.hpp"

#include <utility>

#include "isa/execute.hpp"

namespace hecaton::c64 {

FunctionalChip::FunctionalChip(Chip& chip, u64 seed)
    : chip_(&chip), turns_(chip.config().units(), seed) {
  enqueue(0);
}

std::optional<Outcome> FunctionalChip::run(const RunSettings& settings) {
  while (!chip_->outcome() && !paused_) {
    const Cycle first = next();
    if (first == never) {
      return Outcome::deadlocked();
    }
    now_ = std::min(first, settings.max_cycles);
    if (now_ == settings.max_cycles) {
      return Outcome::limited();
    }
    if (settings.interrupted(now_)) {
      return Outcome::interrupted();
    }
    run_until(std::min(now_ + longest_run, settings.max_cycles));
  }
  return chip_->outcome();
}

Cycle FunctionalChip::next() const {
  if (chip_->outcome()) {
    return never;
  }
  return turn_ ? now_ : std::max(now_, std::min(turns_.next(), chip_->a_switch().next_event()));
}

void FunctionalChip::run_until(Cycle end) {
  for (Cycle first = next(); first < end && !paused_; first = next()) {
    now_ = first;
    if (!turn_) {
      chip_->a_switch().advance(now_, *this);
    }
    if (!turn_ && turns_.next() <= now_) {
      turns_.wake_timers(now_);
      const u32 id = turns_.take();
      turn_ = {id, now_ + turns_.length(turns_.idle())};
    }
    if (turn_ && go_on(*turn_, end)) {
      enqueue(turn_->unit);
      turn_.reset();
    }
  }
}

void FunctionalChip::serve_calls(const Totals& now) {
  now_ = now.cycles;
  chip_->serve_callers(now, now_ + 1, [this](u32 id) { enqueue(id); });
}

void FunctionalChip::visit(const ASwitch::Visit& visit) {
  chip_->a_switch().visited(visit.lane, now_, *this);
}

void FunctionalChip::alert(u32 unit) {
  chip_->wake(unit, now_);
  enqueue(unit);
}

void FunctionalChip::enqueue(u32 id) {
  turns_.enqueue(id, chip_->unit(id).clock.ready_at(), now_);
}

bool FunctionalChip::go_on(Turn turn, Cycle end) {
  const u32 id = turn.unit;
  ThreadUnit& unit = chip_->unit(id);
  end = std::min(end, turn.end);
  while (now_ < end && unit.clock.ready_at() <= now_ && !chip_->outcome() && !paused_) {
    unit.clock.advance_to(now_);
    if (!unit.takes_interrupt() && !chip_->probes().every_instruction()) {
      const Progress progress =
          run_functionally(unit.registers, chip_->memory(), pages_, stack_of(id),
                           chip_->probes().mix_of(chip_->thread_of(id)), now_, end);
      unit.instructions += progress.retired;
      now_ = progress.cycle;
    }
    if (now_ < end) {
      step(id);
    }
  }
  return now_ == turn.end || unit.clock.ready_at() > now_;
}

Window FunctionalChip::stack_of(u32 id) {
  const u64 size = chip_->config().stack_size;
  const Address base = AddressMap::stack_top(id) - size;
  return {base, chip_->control().protects(base, size) ? 0 : size,
          chip_->memory().space().find(base, size)};
}

void FunctionalChip::step(u32 id) {
  ThreadUnit& unit = chip_->unit(id);
  chip_->set_time(now_);
  unit.clock.advance_to(++now_);
  if (unit.takes_interrupt()) {
    chip_->take_interrupt(id);
    return;
  }
  chip_->announce(id);
  const isa::Instruction* instruction = chip_->fetch(id);
  if (instruction == nullptr) {
    return;
  }
  const isa::Effect effect = isa::execute(unit.registers, *instruction);
  if (const auto* access = std::get_if<isa::Access>(&effect)) {
    chip_->access(id, *access,
                  [this](const Transfer& transfer, bool /*last*/) { perform(transfer); });
  } else if (const auto* request = std::get_if<isa::Request>(&effect)) {
    serve(id, *request);
  } else if (const auto* exception = std::get_if<isa::Exception>(&effect)) {
    chip_->raise(id, *exception);
  } else {
    chip_->count(id);
  }
}

void FunctionalChip::perform(const Transfer& transfer) {
  const auto [space, owner] = transfer.location;
  if (space == Space::wake_port || space == Space::interrupt_port) {
    space == Space::wake_port ? chip_->wake(owner, now_) : chip_->interrupt(owner, now_);
    chip_->probes().publish(Completion{transfer.origin, transfer.access.address});
    chip_->report_wake(transfer.unit, owner, now_);
    enqueue(owner);
    return;
  }
  const isa::Access& access = transfer.access;
  if (access.synchronizes()) {
    chip_->synchronize(transfer);
  } else {
    chip_->perform(transfer);
  }

  DecodedCode& code = chip_->memory().code();
  const Address page = align_down(access.address, PageCache::page_bytes);
  if (space == Space::a_switch) {
    chip_->tell_switch(transfer, now_);
  } else if (access.writes() && code.view().overlaps(page, PageCache::page_bytes)) {
    code.refresh(access.first_byte(), access.bytes());
  } else if (access.plain() &&
             !(access.writes() && chip_->control().protects(page, PageCache::page_bytes))) {
    if (u8* host = chip_->memory().space().find(page, PageCache::page_bytes)) {
      pages_.add(page, host, access.writes());
    }
  }
}

void FunctionalChip::serve(u32 id, const isa::Request& request) {
  const auto call = static_cast<host::abi::Call>(chip_->unit(id).registers[isa::reg::v0]);
  const bool calls = request.service == isa::Service::system_call;
  const bool remaps = calls && call >= host::abi::Call::mmap && call <= host::abi::Call::munmap;
  if (calls && chip_->postpones_call(id)) {
    return;
  }
  chip_->serve(id, request, {now_ - 1, calls ? chip_->instructions() : 0});
  if (request.service == isa::Service::write_special &&
      ControlRegisters::bounds(request.selector)) {
    pages_.forget_writable();
  }
  if (remaps) {
    pages_.forget_all();
  }
  for (const u32 other : chip_->resumed()) {
    enqueue(other);
  }
  chip_->resumed().clear();
}

}  // namespace hecaton::c64
