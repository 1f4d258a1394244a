#include "emulator/machines/mamba/inspection.hpp"

#include <fmt/ranges.h>

#include "emulator/machines/mamba/frame.hpp"

namespace hecaton::mamba {
namespace {

std::optional<Address> awaited_by(const Thread& thread, u32 registers) {
  if (registers == 0) {
    return std::nullopt;
  }
  return thread.loads.at(static_cast<std::size_t>(std::countr_zero(registers))).address;
}

const Context* context_of(const Core& core, const Thread& thread) {
  const auto found = std::ranges::find_if(core.contexts(), [&](const Context& context) {
    return context.thread == &thread && context.state != Context::State::idle;
  });
  return found != core.contexts().end() ? &*found : nullptr;
}

ThreadStatus status_of(const Core& core, const Thread& thread) {
  ThreadStatus status{.id = thread.id, .place = fmt::format("node {}", core.node())};
  const Context* context = context_of(core, thread);
  if (context != nullptr) {
    status.registers = context->registers;
    status.awaited = awaited_by(thread, context->empty & context->needs);
  } else if (const auto frame = core.variant().saved_frame(thread)) {
    status.registers = registers_in(load_as<FrameWords>(core.home().host(*frame)), *frame);
    status.registers.pc = thread.delay_slot.value_or(status.registers.pc);
    status.awaited = awaited_by(thread, core.home().empty_slots(*frame));
  }
  status.descriptor =
      status.registers.thread_pointer - MESH_THREAD_POINTER_OFFSET + MESH_DESCRIPTOR_OFFSET;
  // A descriptor lies just above its stack, but the first thread's stack is at the node's top.
  const Address stack = status.registers[isa::reg::sp];
  status.stack_end = status.descriptor < stack ? base_of(home_of(stack) + 1) : status.descriptor;
  status.activity = "running";
  if (status.awaited) {
    status.activity = "waiting for a word";
  } else if (thread.clock.activity() == Activity::ready) {
    status.activity = "ready";
  } else if (thread.clock.activity() == Activity::asleep ||
             (context != nullptr && context->state == Context::State::asleep)) {
    status.activity = "asleep";
  }
  return status;
}

}  // namespace

void list_threads(const Core& core, std::vector<ThreadStatus>& list) {
  for (const Thread& thread : core.threads().all()) {
    if (thread.clock.activity() != Activity::absent) {
      list.push_back(status_of(core, thread));
    }
  }
}

void set_registers(Core& core, u64 index, const isa::Registers& registers) {
  const Thread& thread = core.threads().all().at(index);
  if (const Context* context = context_of(core, thread)) {
    core.contexts()[context->index].registers = registers;
  } else if (const auto frame = core.variant().saved_frame(thread)) {
    const auto old = load_as<FrameWords>(core.home().host(*frame));
    FrameWords words = words_of(registers, old[MAMBA_FRAME_STATUS]);
    words[MAMBA_FRAME_PC] -= registers.pc.in_delay_slot() ? isa::instruction_bytes : 0;
    store_as(core.home().host(*frame), words);
    if (words[MAMBA_FRAME_PC] != old[MAMBA_FRAME_PC]) {
      core.variant().saved_pc_changed(*frame, registers.pc);
    }
  }
}

std::string describe_queue(const Core& core) {
  std::vector<u32> resident;
  for (const Context& context : core.contexts()) {
    if (context.state != Context::State::idle && context.thread != &core.threads().nobody()) {
      resident.push_back(context.thread_id);
    }
  }
  return fmt::format("node {}: in contexts {}, ready {}\n", core.node(), resident,
                     core.variant().ready_threads());
}

}  // namespace hecaton::mamba
