// A pass through the pipeline, and the memory actions that come of it.
#include "emulator/machines/mamba/core.hpp"

#include <algorithm>
#include <utility>

#include "isa/execute.hpp"

namespace hecaton::mamba {
namespace {

using isa::Exception;

constexpr u32 all_registers = ~u32{0};

bool has_reply(const isa::Access& access) {
  if (access.synchronizes()) {
    return access.variant != MAMBA_DO_STORE_FRAME && access.variant != MAMBA_DO_SET_LINE;
  }
  return !(access.plain() && access.writes());
}

Completion completion_of(const Response& response) {
  constexpr std::array<std::string_view, 3> changes = {"", "emptied", "filled"};
  if (response.kind != Reply::data) {
    return {response.origin, response.address, std::nullopt, "read exception"};
  }
  return {response.origin, response.address, response.value,
          changes.at(static_cast<std::size_t>(response.change))};
}

/// For a request that gets no response.
std::string_view outcome_of(const Request& request, const Response& response) {
  if (request.reply_to != 0) {
    return "waits";
  }
  if (response.kind != Reply::none) {
    return "forwarded";
  }
  return response.change == Response::Change::filled ? "filled" : "";
}

bool is_port(Address address) {
  return offset_of(address) == MESH_WAKE_PORT || offset_of(address) == MESH_PREEMPT_PORT;
}

}  // namespace

Core::Core(const Shared& shared, u32 node, u8* memory)
    : shared_(&shared),
      node_(node),
      home_(node, memory, shared.config.usable_memory()),
      contexts_(shared.config.contexts) {
  for (u32 index = 0; index < contexts_.size(); ++index) {
    contexts_[index].index = index;
  }
}

void Core::boot(Address frame, Address arguments) {
  Context& context = contexts_.front();
  if (config().presence) {
    home_.write(frame, {true, shared_->entry});
    make_ready(frame, 0);
    swap_in(context, Activity::running, 0);
  } else {
    start(context);
    switch_thread(context, MESH_THREAD, 0, 0);
    context.registers.thread_pointer = frame + MESH_THREAD_POINTER_OFFSET;
  }
  context.registers[isa::reg::sp] = arguments;
  context.registers[isa::reg::a0] = arguments;
  context.stack_limit = arguments - config().stack_size;
}

void Core::pass(Context& context, Cycle now) {
  if (context.stalled()) {
    replay(context, 1);
    return;
  }
  ++context.passes;
  profile_.count_passes(context.registers.pc.current, 1);
  const bool interrupted = interrupt_at(context) <= now && context.empty == 0;
  if (interrupted || context.takes_read_exception()) [[unlikely]] {
    proceed(context, now);
    enter_handler(context, interrupted ? Exception::interrupt : Exception::read);
    return;
  }
  const isa::Instruction* instruction = fetch(context);
  if (instruction == nullptr) [[unlikely]] {
    return;
  }
  if (lacks_operands(context, *instruction, now)) {
    return;
  }
  if (probes().events->wanted<Issue>() && context.thread != &scheduler_ &&
      !std::exchange(context.thread->announced, true)) [[unlikely]] {
    probes().publish(Issue{now, context.thread_id, &context.registers});
    instruction = fetch(context);
  }
  if (instruction != nullptr) {
    execute(context, *instruction, now);
  }
}

void Core::execute(Context& context, const isa::Instruction& instruction, Cycle now) {
  context.instruction = instruction;
  context.instruction_pc = context.registers.pc.current;
  if (config().presence && is_last(instruction, context.instruction_pc)) [[unlikely]] {
    if (!lacks(context, all_registers, now)) {
      end_thread(context, now);
    }
    return;
  }

  const isa::Effect effect = isa::execute(context.registers, instruction);
  if (const auto* access = std::get_if<isa::Access>(&effect)) {
    issue(context, *access, now);
  } else if (const auto* request = std::get_if<isa::Request>(&effect)) {
    serve(context, *request, now);
  } else if (const auto* exception = std::get_if<Exception>(&effect)) {
    proceed(context, now);
    const bool calls =
        *exception == Exception::supervisor_call && shared_->handler != 0 && !context.in_handler;
    calls ? call_scheduler(context, now) : raise(context, *exception);
  } else {
    proceed(context, now);
    count(context, now);
    driver_->computed(instruction);
  }
}

void Core::replay(Context& context, u64 passes) {
  context.passes += passes;
  profile_.count_passes(context.registers.pc.current, passes);
  profile_.total(MESH_PRESENCE_STALLS) += passes;
}

/// Beyond the program's own code, a core runs only what is in its own memory.
const isa::Instruction* Core::fetch(Context& context) {
  const Address pc = context.registers.pc.current;
  if (const isa::Instruction* decoded = code().find(pc)) [[likely]] {
    return decoded;
  }
  if (!home_.holds(pc) || pc % isa::instruction_bytes != 0) {
    raise(context, home_.holds(pc) ? Exception::misaligned : Exception::bad_address, pc);
    return nullptr;
  }
  undecoded_ = code().decoder().decode(load_as<u32>(home_.host(pc)));
  return &undecoded_;
}

bool Core::is_last(const isa::Instruction& instruction, Address pc) const {
  if (code().view().holds(pc)) {
    return code().view().at(pc)->opcode == 0 && instruction.opcode != 0;
  }
  const Address next = pc + isa::instruction_bytes;
  return ends_thread(instruction, pc, home_.holds(next) ? load_as<u32>(home_.host(next)) : 0);
}

bool Core::lacks_operands(Context& context, const isa::Instruction& instruction, Cycle now) {
  // The comparison system has no presence bits, so there a load holds its context until it is back.
  const u32 operands = presence_bit(instruction.a) | presence_bit(instruction.b) |
                       presence_bit(instruction.c) | presence_bit(instruction.d);
  return lacks(context, config().presence ? operands : all_registers, now);
}

bool Core::lacks(Context& context, u32 registers, Cycle now) {
  if ((context.empty & registers) == 0) {
    return false;
  }
  context.needs = registers;
  context.thread->clock.change(Activity::loading, now);
  ++profile_.total(MESH_PRESENCE_STALLS);
  return true;
}

/// `needs` stays set, so that the fast path leaves the thread's clock to `proceed`.
void Core::block(Context& context, Cycle now) {
  context.needs = ~context.empty;
  context.thread->clock.change(Activity::blocked, now);
  ++profile_.total(MESH_BLOCKED_STALLS);
}

void Core::proceed(Context& context, Cycle now) {
  if (context.needs != 0) {
    context.needs = 0;
    context.thread->clock.change(Activity::running, now);
  }
}

void Core::retire(Context& context, Cycle now, const isa::Access* access) {
  proceed(context, now);
  context.registers.pc.advance();
  count(context, now, access);
}

void Core::count(Context& context, Cycle now, const isa::Access* access) {
  count_retired(context, 1);
  context.thread->announced = false;
  probes().retired({now,
                    {context.thread_id, context.instruction_pc, accesses_},
                    &context.instruction,
                    &context.registers,
                    access,
                    context.thread == &scheduler_});
}

void Core::rest(Thread& thread, Activity activity, Cycle now) const {
  thread.clock.change(activity, now);
  if (&thread != &scheduler_) {
    const Rest waits = activity == Activity::ready ? Rest::ready : Rest::asleep;
    probes().publish(
        StateChange{now, thread.id, activity == Activity::absent ? Rest::ended : waits});
  }
}

Exception Core::check(const Context& context, const isa::Access& access) const {
  if (context.registers[isa::reg::sp] < context.stack_limit) {
    return Exception::stack_overflow;
  }
  const bool rings =
      !config().presence && is_port(access.address) && access.operation == isa::Operation::store;
  if (home_of(access.address) >= config().nodes() ||
      (offset_of(access.address) >= home_.size() && !rings)) {
    return Exception::bad_address;
  }
  if (context.detached && has_reply(access)) {
    return Exception::illegal_instruction;
  }
  return access.aligned() ? Exception::none : Exception::misaligned;
}

void Core::issue(Context& context, const isa::Access& access, Cycle now) {
  if (const Exception cause = check(context, access); cause != Exception::none) {
    raise(context, cause, access.address);
    return;
  }
  const bool replies = has_reply(access);
  const unsigned slot = access.target == isa::reg::sink ? 0 : access.target;
  const u32 bit = replies ? u32{1} << slot : 0;
  if (lacks(context, bit, now)) {
    return;
  }
  const bool conditional = access.operation == isa::Operation::store_conditional;
  if (conditional && context.linked != align_down(access.address, word_bytes)) {
    context.registers[access.target] = 0;
    retire(context, now);
    return;
  }
  if (!driver_->accepts(access.address)) {
    block(context, now);
    return;
  }
  if (conditional || access.operation == isa::Operation::load_linked) {
    context.linked = conditional ? 0 : align_down(access.address, word_bytes);
  }
  if (access.operation == isa::Operation::load_linked && !std::exchange(context.has_linked, true)) {
    context.first_link = bit;
  }
  Request request{
      access, 0, node_, context.index, {context.thread_id, context.instruction_pc, ++accesses_}};
  if (replies) {
    request.reply_to = context.frame + (slot * word_bytes);
    context.empty |= bit;
    context.status &= ~u64{bit};
    context.thread->loads[slot] = {context.registers.pc.current, access.address,
                                   context.in_handler};
  } else if (home_of(access.address) != node_) {
    request.stores = context.stores;
    ++request.stores->unperformed;
  }
  retire(context, now, &access);
  driver_->send(context, request);
}

Home::Effects Core::perform(const Request& request, Cycle now) {
  const isa::Access& access = request.access;
  if (!home_.holds(access.address)) {
    use_port(access);
    probes().publish(Completion{request.origin, access.address});
    return {};
  }
  Home::Effects effects = home_.perform(request);
  // What looks like a forwarding address in a swapped-out frame can be anything.
  if (home_of(effects.response.to) >= config().nodes()) {
    effects.response.kind = Reply::none;
  }
  if (probes().every_instruction() &&
      (effects.response.kind == Reply::none || effects.response.forwarded)) [[unlikely]] {
    probes().publish(Completion{request.origin, access.address, std::nullopt,
                                outcome_of(request, effects.response)});
  }
  if (access.synchronizes() && access.variant == MAMBA_DO_STORE_FRAME && effects.wrote_presence) {
    make_ready(frame_of(access.address), now);
  }
  return effects;
}

bool Core::receive(const Response& response, Cycle now) {
  if (probes().every_instruction() && !response.forwarded) [[unlikely]] {
    probes().publish(completion_of(response));
  }
  const Address frame = frame_of(response.to);
  const unsigned slot = slot_of(response.to);
  const u32 bit = u32{1} << slot;
  for (Context& context : contexts_) {
    if (context.frame != frame) {
      continue;
    }
    if ((context.empty & bit) != 0 && !excepts(*context.thread, response, context.status, now)) {
      context.registers[slot == 0 ? isa::reg::sink : slot] = response.value;
    }
    context.empty &= ~bit;
    if (context.first_link == bit) {
      context.first_link = 0;
      context.quantum_end =
          std::max(context.quantum_end, config().presence ? context.passes + Config::least_passes
                                                          : now + config().least_quantum());
    }
    return true;
  }
  const auto found = by_frame_.find(frame);
  if (found != by_frame_.end() && !home_.present(response.to)) {
    const Address status_word = frame + (MAMBA_FRAME_STATUS * word_bytes);
    const Address word = frame + (slot * word_bytes);
    u64 status = home_.read(status_word);
    const bool keeps = excepts(*found->second, response, status, now) || slot == 0;
    home_.write(status_word, {home_.present(status_word), status});
    home_.write(word, {true, keeps ? home_.read(word) : response.value});
    make_ready(frame, now);
  }
  return false;
}

void Core::call_scheduler(Context& context, Cycle now) {
  retire(context, now);
  enter_handler(context, Exception::supervisor_call);
}

void Core::raise(Context& context, Exception cause, Address address) {
  context.state = Context::State::held;
  driver_->fail(Outcome::raised(cause, context.thread_id, context.registers.pc.current, address),
                sentinel);
}

void Core::enter_handler(Context& context, Exception cause) {
  context.exception_pc = context.registers.pc;
  context.registers.pc = isa::ProgramCounter::at(shared_->handler);
  context.in_handler = true;
  context.thread->announced = false;
  context.cause = cause;
  context.linked = 0;
  std::vector<ReadException>& unhandled = context.thread->unhandled;
  if (!unhandled.empty()) {
    context.handled = unhandled.front();
    unhandled.erase(unhandled.begin());
  }
  context.status &= unhandled.empty() ? ~handler_due : ~u64{0};
}

}  // namespace hecaton::mamba
