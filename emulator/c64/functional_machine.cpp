#include "emulator/c64/functional_machine.hpp"

#include <utility>

#include "isa/execute.hpp"

namespace hecaton::c64 {

FunctionalMachine::FunctionalMachine(const Config& config, const loader::Program& program,
                                     host::Process& process, const RunSettings& settings)
    : settings_(settings),
      chip_(config, program, process, settings.seed),
      turns_(config.units(), settings.seed) {}

Outcome FunctionalMachine::run() {
  enqueue(0);
  while (!chip_.outcome()) {
    if (const std::optional<Outcome> outcome = turns_.advance(now_, settings_)) {
      return *outcome;
    }
    const u32 id = turns_.take();
    take_turn(id);
    enqueue(id);
  }
  return chip_.outcome().value_or(Outcome{});
}

void FunctionalMachine::enqueue(u32 id) {
  turns_.enqueue(id, chip_.unit(id).clock.ready_at(), now_);
}

void FunctionalMachine::take_turn(u32 id) {
  ThreadUnit& unit = chip_.unit(id);
  const Cycle end = std::min(now_ + turns_.length(turns_.idle()), settings_.max_cycles);
  while (now_ < end && unit.clock.ready_at() <= now_ && !chip_.outcome()) {
    unit.clock.advance_to(now_);
    if (!unit.takes_interrupt() && chip_.probes().observer == nullptr) {
      const Progress progress =
          run_functionally(unit.registers, chip_.memory(), pages_, stack_of(id),
                           chip_.probes().mix_of(id), now_, end);
      unit.instructions += progress.retired;
      now_ = progress.cycle;
    }
    if (now_ < end) {
      step(id);
    }
  }
}

Window FunctionalMachine::stack_of(u32 id) {
  const u64 size = chip_.config().stack_size;
  const Address base = AddressMap::stack_top(id) - size;
  return {base, chip_.control().protects(base, size) ? 0 : size,
          chip_.memory().space().find(base, size)};
}

void FunctionalMachine::step(u32 id) {
  ThreadUnit& unit = chip_.unit(id);
  chip_.set_time(now_);
  unit.clock.advance_to(++now_);
  if (unit.takes_interrupt()) {
    chip_.take_interrupt(id);
    return;
  }
  chip_.announce(id);
  const isa::Instruction* instruction = chip_.fetch(id);
  if (instruction == nullptr) {
    return;
  }
  const isa::Effect effect = isa::execute(unit.registers, *instruction);
  if (const auto* access = std::get_if<isa::Access>(&effect)) {
    chip_.access(id, *access,
                 [this](const Transfer& transfer, bool /*last*/) { perform(transfer); });
  } else if (const auto* request = std::get_if<isa::Request>(&effect)) {
    serve(id, *request);
  } else if (const auto* exception = std::get_if<isa::Exception>(&effect)) {
    chip_.raise(id, *exception);
  } else {
    chip_.count(id);
  }
}

void FunctionalMachine::perform(const Transfer& transfer) {
  const auto [space, owner] = transfer.location;
  if (space == Space::wake_port || space == Space::interrupt_port) {
    space == Space::wake_port ? chip_.wake(owner, now_) : chip_.interrupt(owner, now_);
    chip_.probes().tell(&Observer::completed, Completion{transfer.origin, transfer.access.address});
    chip_.probes().tell(&Observer::woke, transfer.unit, owner, now_);
    enqueue(owner);
    return;
  }
  const isa::Access& access = transfer.access;
  if (access.synchronizes()) {
    chip_.synchronize(transfer);
  } else {
    chip_.perform(transfer);
  }

  DecodedCode& code = chip_.memory().code();
  const Address page = align_down(access.address, PageCache::page_bytes);
  if (access.writes() && code.view().overlaps(page, PageCache::page_bytes)) {
    code.refresh(access.first_byte(), access.bytes());
  } else if (access.plain() &&
             !(access.writes() && chip_.control().protects(page, PageCache::page_bytes))) {
    if (u8* host = chip_.memory().space().find(page, PageCache::page_bytes)) {
      pages_.add(page, host, access.writes());
    }
  }
}

void FunctionalMachine::serve(u32 id, const isa::Request& request) {
  const auto call = static_cast<host::abi::Call>(chip_.unit(id).registers[isa::reg::v0]);
  const bool remaps = request.service == isa::Service::system_call &&
                      call >= host::abi::Call::mmap && call <= host::abi::Call::munmap;
  chip_.serve(id, request, {.cycles = now_ - 1});
  if (request.service == isa::Service::write_special &&
      ControlRegisters::bounds(request.selector)) {
    pages_.forget_writable();
  }
  if (remaps) {
    pages_.forget_all();
  }
  for (const u32 other : chip_.resumed()) {
    enqueue(other);
  }
  chip_.resumed().clear();
}

Counter FunctionalMachine::counters() const {
  std::vector<Counter> units;
  units.reserve(chip_.config().units());
  for (u32 id = 0; id < chip_.config().units(); ++id) {
    units.push_back(Counter::item(
        {Counter::number("instructions", chip_.unit(id).instructions, "instructions retired")}));
  }
  return Counter::item({chip_.ssb().counters(),
                        Counter::list("threads", "one entry per thread unit", std::move(units))});
}

}  // namespace hecaton::c64
