// A node's threads, wherever their registers are.
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "emulator/machines/mamba/core.hpp"
#include "emulator/machines/mamba/frame.hpp"

namespace hecaton::mamba {
namespace {

std::optional<Address> awaited_by(const Thread& thread, u32 registers) {
  if (registers == 0) {
    return std::nullopt;
  }
  return thread.loads.at(static_cast<std::size_t>(std::countr_zero(registers))).address;
}

/// The comparison system's scheduler keeps a table of its threads' frames.
std::optional<Address> listed_frame(const Home& home, u64 index) {
  const Address frame = home.read(home.base() + MESH_THREAD_TABLE + (index * word_bytes));
  return frame % frame_bytes == 0 && home.holds(frame) ? std::optional(frame) : std::nullopt;
}

}  // namespace

void Core::set_registers(u64 index, const isa::Registers& registers) {
  Thread& thread = threads_.at(index);
  for (Context& context : contexts_) {
    if (context.thread == &thread && context.state != Context::State::idle) {
      context.registers = registers;
      return;
    }
  }
  if (const auto frame = config().presence ? thread.frame : listed_frame(home_, index)) {
    const auto old = load_as<FrameWords>(home_.host(*frame));
    FrameWords words = words_of(registers, old[MAMBA_FRAME_STATUS]);
    words[MAMBA_FRAME_PC] -= registers.pc.in_delay_slot() ? isa::instruction_bytes : 0;
    store_as(home_.host(*frame), words);
    // The comparison system's scheduler keeps the next pc right behind.
    if (!config().presence && words[MAMBA_FRAME_PC] != old[MAMBA_FRAME_PC] &&
        home_.holds(*frame + frame_bytes)) {
      store_as(home_.host(*frame + frame_bytes), registers.pc.next);
    }
  }
}

std::string Core::describe_queue() const {
  std::vector<u32> resident;
  for (const Context& context : contexts_) {
    if (context.state != Context::State::idle && context.thread != &scheduler_) {
      resident.push_back(context.thread_id);
    }
  }
  std::vector<u32> ready;
  std::ranges::transform(ready_, std::back_inserter(ready), &Thread::id);
  // The guest's own queue, of which only the threads that it has pre-empted are known here.
  for (const Thread& thread : threads_) {
    if (!config().presence && thread.clock.activity() == Activity::ready) {
      ready.push_back(thread.id);
    }
  }
  return fmt::format("node {}: in contexts {}, ready {}\n", node_, resident, ready);
}

void Core::list_threads(std::vector<ThreadStatus>& list) const {
  for (u64 index = 0; index < threads_.size(); ++index) {
    const Thread& thread = threads_[index];
    if (thread.clock.activity() == Activity::absent) {
      continue;
    }
    ThreadStatus status{.id = thread.id, .place = fmt::format("node {}", node_)};
    const auto context = std::ranges::find_if(contexts_, [&](const Context& each) {
      return each.thread == &thread && each.state != Context::State::idle;
    });
    if (context != contexts_.end()) {
      status.registers = context->registers;
      status.awaited = awaited_by(thread, context->empty & context->needs);
    } else if (const auto frame = config().presence ? thread.frame : listed_frame(home_, index)) {
      status.registers = registers_in(load_as<FrameWords>(home_.host(*frame)), *frame);
      status.registers.pc = thread.delay_slot.value_or(status.registers.pc);
      status.awaited = awaited_by(thread, home_.empty_slots(*frame));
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
               (context != contexts_.end() && context->state == Context::State::asleep)) {
      status.activity = "asleep";
    }
    list.push_back(std::move(status));
  }
}

}  // namespace hecaton::mamba
