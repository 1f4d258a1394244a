#include "emulator/machines/mamba/load_store_unit.hpp"

#include "emulator/machines/mamba/core.hpp"

namespace hecaton::mamba {
namespace {

bool has_reply(const isa::Access& access) {
  if (access.synchronizes()) {
    return access.variant != MAMBA_DO_STORE_FRAME && access.variant != MAMBA_DO_SET_LINE;
  }
  return !(access.plain() && access.writes());
}

std::string_view name_of(Response::Change change) {
  constexpr std::array<std::string_view, 3> names = {"", "emptied", "filled"};
  return names.at(static_cast<std::size_t>(change));
}

Completion completion_of(const Response& response) {
  if (response.kind != Reply::data) {
    return {response.origin, response.address, std::nullopt, "read exception"};
  }
  return {response.origin, response.address, response.value, name_of(response.change)};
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

}  // namespace

isa::Exception LoadStoreUnit::check(const Context& context, const isa::Access& access) const {
  using isa::Exception;
  if (context.registers[isa::reg::sp] < context.stack_limit) {
    return Exception::stack_overflow;
  }
  if (home_of(access.address) >= core_->config().nodes() ||
      (offset_of(access.address) >= core_->home().size() && !core_->variant().is_port(access))) {
    return Exception::bad_address;
  }
  if (context.detached && has_reply(access)) {
    return Exception::illegal_instruction;
  }
  return access.aligned() ? Exception::none : Exception::misaligned;
}

void LoadStoreUnit::issue(Context& context, const isa::Access& access, Cycle now) {
  if (const isa::Exception cause = check(context, access); cause != isa::Exception::none) {
    core_->raise(context, cause, access.address);
    return;
  }
  const bool replies = has_reply(access);
  const unsigned slot = access.target == isa::reg::sink ? 0 : access.target;
  const u32 bit = replies ? u32{1} << slot : 0;
  if (core_->lacks(context, bit, now)) {
    return;
  }
  const bool conditional = access.operation == isa::Operation::store_conditional;
  if (conditional && context.linked != align_down(access.address, word_bytes)) {
    context.registers[access.target] = 0;
    core_->retire(context, now);
    return;
  }
  if (!core_->driver()->accepts(access.address)) {
    core_->block(context, now);
    return;
  }
  if (conditional || access.operation == isa::Operation::load_linked) {
    context.linked = conditional ? 0 : align_down(access.address, word_bytes);
  }
  if (access.operation == isa::Operation::load_linked && !std::exchange(context.has_linked, true)) {
    context.first_link = bit;
  }
  ++accesses_;
  Request request{access, 0, core_->node(), context.index, origin(context)};
  if (replies) {
    request.reply_to = context.frame + (slot * word_bytes);
    context.empty |= bit;
    context.status &= ~u64{bit};
    context.thread->loads[slot] = {context.registers.pc.current, access.address,
                                   context.in_handler};
  } else if (home_of(access.address) != core_->node()) {
    request.stores = context.stores;
    ++request.stores->unperformed;
  }
  core_->retire(context, now, &access);
  core_->driver()->send(request);
}

Home::Effects LoadStoreUnit::perform(const Request& request, Cycle now) {
  const isa::Access& access = request.access;
  if (!core_->home().holds(access.address)) {
    core_->variant().use_port(access);
    core_->probes().publish(Completion{request.origin, access.address});
    return {};
  }
  Home::Effects effects = core_->home().perform(request);
  // What looks like a forwarding address in a swapped-out frame can be anything.
  if (home_of(effects.response.to) >= core_->config().nodes()) {
    effects.response.kind = Reply::none;
  }
  if (core_->probes().events->any()) [[unlikely]] {
    report(request, effects, now);
  }
  if (access.synchronizes() && access.variant == MAMBA_DO_STORE_FRAME && effects.wrote_presence) {
    core_->variant().frame_filled(frame_of(access.address), now);
  }
  return effects;
}

void LoadStoreUnit::report(const Request& request, const Home::Effects& effects, Cycle now) const {
  const Probes& probes = core_->probes();
  const Response& response = effects.response;
  const Address address = request.access.address;
  probes.publish(MemoryAccess::of(request.origin, request.access, effects.wrote_data));
  if (response.change != Response::Change::none) {
    probes.publish(Synchronization{now, Synchronization::Kind::transition, request.origin.thread,
                                   align_down(address, word_bytes), name_of(response.change)});
  }
  if (response.kind == Reply::none || response.forwarded) {
    probes.publish(
        Completion{request.origin, address, std::nullopt, outcome_of(request, response)});
  }
}

bool LoadStoreUnit::receive(const Response& response, Cycle now) {
  if (core_->probes().events->any() && !response.forwarded) [[unlikely]] {
    core_->probes().publish(completion_of(response));
  }
  const unsigned slot = slot_of(response.to);
  const u32 bit = u32{1} << slot;
  for (Context& context : core_->contexts()) {
    if (context.frame != frame_of(response.to)) {
      continue;
    }
    if ((context.empty & bit) != 0 && !excepts(*context.thread, response, context.status, now)) {
      context.registers[slot == 0 ? isa::reg::sink : slot] = response.value;
    }
    context.empty &= ~bit;
    if (context.first_link == bit) {
      context.first_link = 0;
      core_->variant().extend_quantum(context, now);
    }
    return true;
  }
  receive_in_memory(response, now);
  return false;
}

void LoadStoreUnit::receive_in_memory(const Response& response, Cycle now) {
  Home& home = core_->home();
  const Address frame = frame_of(response.to);
  Thread* thread = core_->variant().thread_at(frame);
  if (thread == nullptr || home.present(response.to)) {
    return;
  }
  const unsigned slot = slot_of(response.to);
  const Address status_word = frame + (MAMBA_FRAME_STATUS * word_bytes);
  const Address word = frame + (slot * word_bytes);
  u64 status = home.read(status_word);
  const bool keeps = excepts(*thread, response, status, now) || slot == 0;
  home.write(status_word, {home.present(status_word), status});
  home.write(word, {true, keeps ? home.read(word) : response.value});
  core_->variant().frame_filled(frame, now);
}

/// Notes a read exception in the status word. False if the response brings data instead.
bool LoadStoreUnit::excepts(Thread& thread, const Response& response, u64& status, Cycle now) {
  if (response.forwarded) {
    core_->probes().publish(
        Synchronization{now, Synchronization::Kind::wake, response.origin.thread, thread.id});
  }
  if (response.kind == Reply::data) {
    return false;
  }
  const unsigned slot = slot_of(response.to);
  status |= u64{1} << slot;
  if (response.kind == Reply::exception_with_handler) {
    const Thread::Load& load = thread.loads[slot];
    if (core_->shared().handler != 0 && !load.by_handler) {
      status |= handler_due;
      std::erase_if(thread.unhandled, [&](const ReadException& old) { return old.slot == slot; });
      thread.unhandled.push_back({slot, load.address});
    } else {
      core_->driver()->fail(Outcome::raised(isa::Exception::read, thread.id, load.pc, load.address),
                            response.value);
    }
  }
  return true;
}

}  // namespace hecaton::mamba
