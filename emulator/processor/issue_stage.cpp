#include "emulator/processor/issue_stage.hpp"

#include "emulator/processor/services.hpp"

namespace hecaton {
namespace {

bool waits_for_transfers(isa::Service service) {
  using enum isa::Service;
  return service == fence || service == system_call || service == halt || service == signal_arm ||
         service == signal_arrive;
}

}  // namespace

IssueStage::IssueStage(TimedProcessors& timed, MemorySystem& memory_system)
    : timed_(&timed),
      memory_system_(&memory_system),
      platform_(&timed.platform()),
      processors_(&platform_->processors()),
      config_(&platform_->config()) {
  for (u32 id = 0; id < config_->count; ++id) {
    grants_.push_back(memory_system.grant(id));
    fpu_of_.push_back(id / config_->processors_per_fpu);
  }
  fpus_.resize(fpu_of_.back() + 1);
}

Cycle IssueStage::step(u32 id) {
  const Cycle now = timed_->now();
  Processor& processor = (*processors_)[id];
  Pipeline& pipeline = processor.pipeline;
  processor.come_to(now);
  if (pipeline.blocked && pipeline.drained() > now) {
    pipeline.stalls.begin_blocked();
    return pipeline.drained();
  }
  pipeline.blocked = false;
  if (processor.takes_interrupt()) [[unlikely]] {
    processor.clock.advance_to(now + 1);
    processors_->take_interrupt(id);
    return processor.clock.ready_at();
  }
  if (!timed_->caches().hit(id, processor.registers.pc.current) && awaits_line(id)) [[unlikely]] {
    return never;
  }
  const isa::Instruction* instruction = platform_->memory().fetch(id);
  if (instruction == nullptr) [[unlikely]] {
    timed_->halt_if_ended();
    processor.clock.resume_at(std::max(processor.clock.ready_at(), now + 1));
    return processor.clock.ready_at();
  }
  if (const Cycle ready = pipeline.scoreboard.ready(*instruction); ready > now) {
    pipeline.stalls.begin(instruction, ready);
    return Scoreboard::cycle_of(ready);
  }
  return processors_->announce(id) ? step(id) : execute(id, *instruction);
}

Cycle IssueStage::execute(u32 id, const isa::Instruction& instruction) {
  const Cycle now = timed_->now();
  Processor& processor = (*processors_)[id];
  const isa::Effect effect = isa::execute(processor.registers, instruction);
  const Cycle start =
      start_of(id, std::get_if<isa::Request>(&effect), std::get_if<isa::Access>(&effect));
  if (start > now) {
    processor.pipeline.stalls.begin_fence();
    return start;
  }
  processor.clock.advance_to(now + config_->cycles_per_instruction);
  isa::carry_out(
      effect, [&](isa::Retired /*done*/) { finish_computation(id, instruction); },
      [&](isa::Exception exception) { processors_->raise(id, exception); },
      [&](const isa::Request& request) { request_service(id, request); },
      [&](const isa::Access& access) {
        platform_->memory().access(id, access,
                                   [this](Transfer& part, bool last) { send(part, last); });
      });
  timed_->halt_if_ended();
  return processor.clock.ready_at();
}

/// On a miss, makes the processor wait for the line, if it is one that can be cached.
bool IssueStage::awaits_line(u32 id) {
  Processor& processor = (*processors_)[id];
  InstructionCache& cache = timed_->caches().of(id);
  const Address pc = processor.registers.pc.current;
  const Location location = platform_->map().locate(cache.line_of(pc));
  if (location.space != Space::main_memory && location.space != Space::sram &&
      location.space != Space::stack) {
    return false;  // a scratchpad is not cached, and the fetch raises for the rest
  }
  processor.clock.wait(Wait::fetch);
  if (cache.miss(cache.line_of(pc), id)) {
    const isa::Access read{.address = cache.line_of(pc),
                           .operation = isa::Operation::load_multiple,
                           .words = static_cast<u8>(config_->instruction_cache.line_size / 8)};
    memory_system_->issue({.access = read,
                           .location = location,
                           .processor = id,
                           .fetch = true,
                           .origin = {processors_->thread_of(id), pc}},
                          timed_->now());
  }
  return true;
}

/// Some instructions first wait for the processor's outstanding transfers. An atomic on granted
/// memory does, or it could overtake the stores that it publishes.
Cycle IssueStage::start_of(u32 id, const isa::Request* request, const isa::Access* access) const {
  const Pipeline& pipeline = (*processors_)[id].pipeline;
  if (access != nullptr) {
    const bool waits = grants_[id].holds(access->address)
                           ? access->synchronizes() || access->atomic()
                           : config_->overlap == Overlap::one_store;
    return waits ? pipeline.drained() : 0;
  }
  if (request == nullptr || !waits_for_transfers(request->service)) {
    return 0;
  }
  // The host reads registers that no field of the instruction names.
  const bool needs_registers = request->service == isa::Service::system_call;
  return std::max(pipeline.drained(), needs_registers ? pipeline.scoreboard.all_ready() : 0);
}

void IssueStage::finish_computation(u32 id, const isa::Instruction& instruction) {
  Processor& processor = (*processors_)[id];
  const isa::Timing timing = isa::timing_of(instruction);
  const Cycle latency = config_->latency_of(timing);
  Cycle start = timed_->now();
  if (Fpu::serves(timing)) {
    Fpu& fpu = fpu_of(id);
    const u64 before = fpu.congestion().contention;
    start = fpu.start(timing, latency, id, start);
    platform_->probes().contended(processors_->origin(id), 0, fpu.congestion().contention - before);
    processor.clock.wait(Wait::fpu, start + config_->cycles_per_instruction);
  }
  processor.pipeline.scoreboard.expect(instruction.d, start + latency);
  processors_->count(id);
}

void IssueStage::send(Transfer& transfer, bool last) {
  const isa::Access& access = transfer.access;
  const Grant& grant = grants_[transfer.processor];
  if (access.synchronizes()) {
    send_synchronizing(transfer);
    return;
  }
  if (grant.holds(access.address)) {
    use_grant(transfer);
    return;
  }
  // The host's own memory has until the end of the cycle to answer.
  __builtin_prefetch(transfer.host);
  Pipeline& pipeline = (*processors_)[transfer.processor].pipeline;
  for (unsigned word = 0; word < transfer.replies(); ++word) {
    pipeline.scoreboard.expect_reply(access.target + word, never);
  }
  ++pipeline.unresolved;
  pipeline.blocked =
      config_->overlap == Overlap::none ||
      (config_->overlap == Overlap::one_store && (!access.writes() || transfer.replies() > 0));
  // The second half of a block can lie in granted memory, and then sends nothing.
  transfer.may_stall = last || access.address + access.bytes() == grant.base;
  memory_system_->issue(transfer, timed_->now());
}

/// The processor issues nothing more until the memory has said that there is no trap, which can be
/// in this same cycle.
void IssueStage::send_synchronizing(const Transfer& transfer) {
  Processor& processor = (*processors_)[transfer.processor];
  processor.clock.wait(Wait::verdict);
  ++processor.pipeline.unresolved;
  if (const Grant& grant = grants_[transfer.processor]; grant.holds(transfer.access.address)) {
    timed_->take_effect(transfer, timed_->now() + grant.latency);
  } else {
    memory_system_->issue(transfer, timed_->now());
  }
}

/// The port to granted memory moves a word per cycle, and holds the processor meanwhile.
void IssueStage::use_grant(const Transfer& transfer) {
  const isa::Access& access = transfer.access;
  const Grant& grant = grants_[transfer.processor];
  Processor& processor = (*processors_)[transfer.processor];
  Pipeline& pipeline = processor.pipeline;
  const Cycle start = std::max(timed_->now(), pipeline.local_port_free_at);
  pipeline.local_port_free_at = start + (access.atomic() ? grant.atomic_cycles : access.words);
  platform_->memory().perform(transfer);
  for (unsigned word = 0; word < transfer.replies(); ++word) {
    pipeline.scoreboard.expect(access.target + word, start + grant.latency + word);
  }
  processor.clock.wait(Wait::local_port, pipeline.local_port_free_at);
}

void IssueStage::request_service(u32 id, const isa::Request& request) {
  const bool calls = request.service == isa::Service::system_call;
  if (calls && platform_->system_calls().postpone(id)) {
    return;
  }
  if (calls || writes_shared_register(request)) {
    timed_->serve_chip_wide(id, request);
    return;
  }
  serve(*platform_, id, request, {.cycles = timed_->now()});
  timed_->schedule_resumed();
}

Congestion IssueStage::fpu_congestion() const {
  Congestion sum;
  for (const Fpu& fpu : fpus_) {
    sum += fpu.congestion();
  }
  return sum;
}

}  // namespace hecaton
