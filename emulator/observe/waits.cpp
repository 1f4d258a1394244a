#include "emulator/observe/waits.hpp"

#include <fmt/format.h>

#include "loader/input.hpp"

namespace hecaton::observe {
namespace {

constexpr u64 longest_kind = 40;

/// The first words of a descriptor; runtime/tnt/waiting.h fills them in.
struct WaitRecord {
  Address kind;
  Address object;
  Address holder;
};

std::string text_at(const GuestMemory& memory, Address address) {
  std::string text;
  while (text.size() < longest_kind && memory.peek<char>(address + text.size()).value_or(0) != 0) {
    text += memory.peek<char>(address + text.size()).value_or(0);
  }
  return printable(text);
}

}  // namespace

Waits::Waits(const Simulation& simulation, const std::vector<ThreadStatus>& threads)
    : simulation_(&simulation) {
  for (const ThreadStatus& thread : threads) {
    if (thread.descriptor != 0 && simulation.program().machine) {
      threads_[place_of(thread.id, thread.descriptor)] = &thread;
      by_stack_[place_of(thread.id, thread.registers[isa::reg::sp])] = &thread;
    }
  }
}

std::string Waits::name(u32 viewer, Address address) const {
  std::string label = printable(simulation_->symbols().label(address));
  const Place place = place_of(viewer, address);
  const auto above = by_stack_.upper_bound(place);
  if (label.empty() && above != by_stack_.begin() && std::prev(above)->first.first == place.first) {
    const ThreadStatus* thread = std::prev(above)->second;
    label = address < thread->stack_end ? fmt::format("on the stack of thread {}", thread->id) : "";
  }
  return label.empty() ? fmt::format("{:#x}", address) : fmt::format("{:#x} ({})", address, label);
}

std::string Waits::thread_at(Place descriptor) const {
  const auto found = threads_.find(descriptor);
  return found != threads_.end() ? fmt::format("thread {}", found->second->id)
                                 : "a thread that has ended";
}

std::string Waits::describe(const ThreadStatus& thread) const {
  const GuestMemory& memory = simulation_->memory_of(thread.id);
  const WaitRecord record = threads_.contains(place_of(thread.id, thread.descriptor))
                                ? memory.peek<WaitRecord>(thread.descriptor).value_or(WaitRecord{})
                                : WaitRecord{};
  if (record.kind == 0) {
    return thread.awaited ? "waiting for the word at " + name(thread.id, *thread.awaited)
                          : std::string(thread.activity);
  }
  const std::string kind = text_at(memory, record.kind);
  if (record.object == 0) {
    return "waiting for " + kind;
  }
  if (const Place object = place_of(thread.id, record.object); threads_.contains(object)) {
    return fmt::format("waiting for {} of {}", kind, thread_at(object));
  }
  const Address holder = memory.peek<Address>(record.holder).value_or(0);
  return fmt::format("waiting for {} at {}{}", kind, name(thread.id, record.object),
                     holder == 0 ? "" : ", held by " + thread_at(place_of(thread.id, holder)));
}

}  // namespace hecaton::observe
