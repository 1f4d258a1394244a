// How a unit issues an instruction.
#include "emulator/machines/c64/timed_chip.hpp"

#include <utility>

namespace hecaton::c64 {
namespace {

using isa::Service;

bool drains(Service service) {
  return service == Service::fence || service == Service::system_call || service == Service::halt ||
         service == Service::signal_arm || service == Service::signal_arrive;
}

/// These can touch any unit's state, so they take effect after crossing the chip.
bool is_chip_wide(const isa::Request& request) {
  return request.service == Service::system_call ||
         (request.service == Service::write_special && ControlRegisters::has(request.selector));
}

}  // namespace

TimedChip::TimedChip(const Config& config, const loader::Program& program, host::Process& process,
                     u64 seed, Scheduler& scheduler, u32 number)
    : chip_(config, program, process, seed, number),
      scheduler_(&scheduler),
      transit_(config.transit()),
      fpus_(config.processors),
      crossbar_(config, seed) {
  for (u32 id = 0; id < config.units(); ++id) {
    pipelines_.push_back(
        {.processor = id / config.units_per_processor, .cache = id / config.units_per_cache()});
    if (pipelines_.back().cache == caches_.size()) {
      caches_.emplace_back(config.icache, chip_.memory().code().view());
    }
  }
}

Cycle TimedChip::step(u32 id) {
  ThreadUnit& unit = chip_.unit(id);
  Pipeline& pipeline = pipelines_[id];
  pipeline.stalls.end(pipeline.scoreboard, unit.clock.ready_at(), now_);
  pipeline.scoreboard.receive_replies(now_);
  unit.clock.advance_to(now_);
  if (unit.takes_interrupt()) [[unlikely]] {
    unit.clock.advance_to(now_ + 1);
    chip_.take_interrupt(id);
    return unit.clock.ready_at();
  }
  if (!caches_[pipeline.cache].holds(unit.registers.pc.current) && awaits_line(id)) [[unlikely]] {
    return never;
  }
  const isa::Instruction* instruction = chip_.fetch(id);
  if (instruction == nullptr) [[unlikely]] {
    halt_if_ended();
    unit.clock.resume_at(std::max(unit.clock.ready_at(), now_ + 1));
    return unit.clock.ready_at();
  }
  if (const Cycle ready = pipeline.scoreboard.ready(*instruction); ready > now_) {
    pipeline.stalls.begin(instruction, ready);
    return Scoreboard::cycle_of(ready);
  }
  return chip_.announce(id) ? step(id) : execute(id, *instruction);
}

Cycle TimedChip::execute(u32 id, const isa::Instruction& instruction) {
  ThreadUnit& unit = chip_.unit(id);
  const isa::Effect effect = isa::execute(unit.registers, instruction);
  const auto* request = std::get_if<isa::Request>(&effect);
  const auto* access = std::get_if<isa::Access>(&effect);
  if (const Cycle ready = start_of(id, request, access); ready > now_) {
    pipelines_[id].stalls.begin_fence();
    return ready;
  }
  unit.clock.advance_to(now_ + 1);
  if (access != nullptr) {
    chip_.access(id, *access, [this](const Transfer& part, bool last) { issue(part, last); });
  } else if (request != nullptr) {
    serve(id, *request);
  } else if (const auto* exception = std::get_if<isa::Exception>(&effect)) {
    chip_.raise(id, *exception);
  } else {
    finish_computation(id, instruction);
  }
  halt_if_ended();
  return unit.clock.ready_at();
}

/// On a miss, makes the unit wait for the line, if it is one that can be cached.
bool TimedChip::awaits_line(u32 id) {
  ThreadUnit& unit = chip_.unit(id);
  InstructionCache& cache = caches_[pipelines_[id].cache];
  const Address line = cache.line_of(unit.registers.pc.current);
  const Location location = chip_.map().locate(line);
  if (location.space != Space::dram && location.space != Space::sram &&
      location.space != Space::stack) {
    return false;  // a scratchpad is not cached, and the fetch raises for the rest
  }
  if (cache.miss(line, id)) {
    const auto words = static_cast<u8>(chip_.config().icache.line_size / 8);
    const isa::Access read{
        .address = line, .operation = isa::Operation::load_multiple, .words = words};
    crossbar_.send({read, location, id, {id, unit.registers.pc.current}},
                   route_of(chip_.config(), read, location), /*fetch=*/true,
                   /*may_stall=*/false, now_);
  }
  unit.clock.wait(Wait::fetch);
  return true;
}

void TimedChip::finish_computation(u32 id, const isa::Instruction& instruction) {
  ThreadUnit& unit = chip_.unit(id);
  Pipeline& pipeline = pipelines_[id];
  const isa::Timing timing = isa::timing_of(instruction);
  const Cycle latency = chip_.config().latency_of(timing);
  Cycle start = now_;
  if (Fpu::serves(timing)) {
    Fpu& fpu = fpus_[pipeline.processor];
    const u64 before = fpu.congestion().contention;
    start = fpu.start(timing, latency, id, now_);
    chip_.probes().contended(chip_.origin(id), 0, fpu.congestion().contention - before);
    unit.clock.wait(Wait::fpu, start + 1);
  }
  pipeline.scoreboard.expect(instruction.d, start + latency);
  chip_.count(id);
}

void TimedChip::issue(const Transfer& transfer, bool last) {
  if (transfer.access.synchronizes()) {
    issue_to_ssb(transfer);
    return;
  }
  if (transfer.own_scratchpad()) {
    use_own_scratchpad(transfer);
    return;
  }
  // The host's own memory has until the end of the cycle to answer.
  __builtin_prefetch(transfer.host);
  Pipeline& pipeline = pipelines_[transfer.unit];
  for (unsigned word = 0; word < transfer.replies(); ++word) {
    pipeline.scoreboard.expect_reply(transfer.access.target + word, never);
  }
  ++pipeline.unresolved;
  // The second half of a block can lie in the unit's scratchpad, and then sends nothing.
  const bool last_packet = last || transfer.access.address + transfer.access.bytes() ==
                                       chip_.map().scratchpad_of(transfer.unit);
  const Route route = route_of(chip_.config(), transfer.access, transfer.location);
  if (crossbar_.send(transfer, route, /*fetch=*/false, last_packet, now_)) {
    chip_.unit(transfer.unit).clock.wait(Wait::fifo);
  }
}

/// The unit issues nothing more until the bank has said that there is no trap, which on an idle
/// crossbar is in this same cycle.
void TimedChip::issue_to_ssb(const Transfer& transfer) {
  chip_.unit(transfer.unit).clock.wait(Wait::ssb);
  ++pipelines_[transfer.unit].unresolved;
  if (transfer.own_scratchpad()) {
    take_effect(transfer, now_ + chip_.config().scratchpad.latency);
  } else {
    crossbar_.send(transfer, route_of(chip_.config(), transfer.access, transfer.location),
                   /*fetch=*/false, /*may_stall=*/false, now_);
  }
}

/// The scratchpad's own port moves a word per cycle, and holds the unit meanwhile.
void TimedChip::use_own_scratchpad(const Transfer& transfer) {
  const Config& config = chip_.config();
  const isa::Access& access = transfer.access;
  UnitClock& clock = chip_.unit(transfer.unit).clock;
  const Cycle start = std::max(now_, pipelines_[transfer.unit].scratchpad_free_at);
  const Cycle end = start + (access.atomic() ? config.sram.atomic_cycles : access.words);
  pipelines_[transfer.unit].scratchpad_free_at = end;
  chip_.perform(transfer);
  for (unsigned word = 0; word < transfer.replies(); ++word) {
    pipelines_[transfer.unit].scoreboard.expect(access.target + word,
                                                start + config.scratchpad.latency + word);
  }
  clock.wait(Wait::scratchpad, end);
}

/// Some instructions first wait for the unit's outstanding accesses. An atomic or SSB instruction
/// on its own scratchpad does, or it could overtake the stores that it publishes.
Cycle TimedChip::start_of(u32 id, const isa::Request* request, const isa::Access* access) const {
  const Pipeline& pipeline = pipelines_[id];
  const bool own_lock =
      access != nullptr && (access->synchronizes() || access->atomic()) &&
      access->address - chip_.map().scratchpad_of(id) < chip_.config().scratchpad.size;
  if (!own_lock && (request == nullptr || !drains(request->service))) {
    return now_;
  }
  if (pipeline.unresolved > 0) {
    return never;
  }
  // The host reads registers that no field of the instruction names.
  const bool needs_registers = request != nullptr && request->service == Service::system_call;
  return std::max(pipeline.drained_at, needs_registers ? pipeline.scoreboard.all_ready() : 0);
}

void TimedChip::serve(u32 id, const isa::Request& request) {
  if (request.service == Service::system_call && chip_.postpones_call(id)) {
    return;
  }
  if (is_chip_wide(request)) {
    chip_.unit(id).clock.wait(Wait::host);
    post_landing(now_ + transit_, all_units(), ChipWideService{id, request});
    return;
  }
  chip_.serve(id, request, {.cycles = now_});
  schedule_resumed();
}

void TimedChip::serve_calls(const Totals& now) {
  now_ = now.cycles;
  chip_.serve_callers(now, now_ + transit_, [this](u32 id) { scheduler_->step_by(id, now_); });
}

void TimedChip::schedule_resumed() {
  for (const u32 other : chip_.resumed()) {
    scheduler_->step_by(other, now_ + 1);
  }
  chip_.resumed().clear();
}

void TimedChip::halt_if_ended() {
  if (chip_.outcome() && !std::exchange(halting_, true)) [[unlikely]] {
    post_landing(now_ + transit_, all_units(), Halt{});
  }
}

void TimedChip::halt(Outcome outcome) {
  chip_.end(std::move(outcome));
  halt_if_ended();
}

Outcome TimedChip::finish(Cycle cycle, const Outcome& otherwise) {
  now_ = cycle;
  return chip_.outcome().value_or(otherwise);
}

}  // namespace hecaton::c64
