#include "emulator/machines/mamba/system.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/host/start_block.hpp"
#include "emulator/machines/mamba/frame_scheduler.hpp"
#include "emulator/machines/mamba/services.hpp"
#include "loader/input.hpp"

namespace hecaton::mamba {
namespace {

constexpr u64 page_bytes = 4096;

AddressSpace allocate(const Config& config) {
  AddressSpace space;
  space.map(base_of(0), config.usable_memory(), config.nodes(), MESH_NODE_BITS);
  return space;
}

}  // namespace

System::System(const Config& config, const loader::Program& program, host::Process& process)
    : memory_(allocate(config), Reservations(0, 0), config.instruction_set()),
      shared_{config, &memory_.code(), program.entry},
      process_(&process) {
  if (config.presence) {
    memory_.code().withhold_where(is_final_branch);
  }
  for (u32 node = 0; node < config.nodes(); ++node) {
    cores_.emplace_back(shared_, node, memory_.space().find(base_of(node), 1));
  }
  boot(program);
}

/// Node 0 holds the program, the first thread's frame, the heap, its stack, and the arguments.
void System::boot(const loader::Program& program) {
  if (!program.machine) {
    throw InputError(program.name,
                     "built for Linux, which needs an FPU and memory that is in order; run it on "
                     "c64, or build it with hecaton cc --machine");
  }
  const Home& home = cores_.front().home();
  Address end = home.base();
  for (const loader::Segment& segment : program.segments) {
    if (home_of(segment.address) != 0) {
      throw InputError(program.name,
                       fmt::format("the segment at {:#x} is not in node 0", segment.address));
    }
    end = std::max(end, segment.end());
  }
  const u64 size = host::start_block_size(process_->environment(), program);
  const u64 needed = align_up(std::min(end - home.base(), end_of_time), page_bytes) + page_bytes +
                     config().stack_size + size;
  if (needed > home.size()) {
    throw InputError(program.name,
                     fmt::format("needs {} of node 0 with its stack, and the machine has {}; see "
                                 "the key node_memory",
                                 describe_size(align_up(needed, kib)), describe_size(home.size())));
  }
  memory_.load(program);

  const Address heap = align_up(end, page_bytes) + page_bytes;
  const Address arguments =
      host::place_start_block(process_->environment(), program, *this, home.base() + home.size());
  process_->start({heap, arguments - config().stack_size, config().stack_size, config().clock_hz});
  cores_.front().boot(heap - MESH_TLS_OFFSET, arguments);
}

void System::end(Outcome outcome, Address waiter) {
  if (outcome_) {
    return;
  }
  if (outcome.fault && home_of(waiter) < cores_.size()) {
    const Thread* thread = cores_[home_of(waiter)].variant().thread_at(frame_of(waiter));
    outcome.fault->note = thread != nullptr
                              ? fmt::format("thread {} already waits on that word", thread->id)
                              : fmt::format("the word was to be forwarded to {:#x}", waiter);
  } else if (outcome.fault && outcome.fault->cause == cause_of(isa::Exception::read)) {
    outcome.fault->note =
        "a narrow or linked load found the word empty, or a narrow store filled it";
  }
  outcome_ = std::move(outcome);
}

void System::serve(Core& core, Context& context, const isa::Request& request, Totals now) {
  if (request.service == isa::Service::system_call) {
    now.instructions = instructions();
    if (auto outcome = process_->serve({context.thread_id,
                                        &context.registers,
                                        this,
                                        now,
                                        0,
                                        probes().events,
                                        {context.thread_id, context.registers.pc.current}})) {
      end(std::move(*outcome));
    }
  } else {
    shared_.handler = request.first;
  }
  release(core, context, now.cycles);
}

u64 System::instructions() const {
  u64 sum = 0;
  for (const Core& core : cores_) {
    sum += core.instructions();
  }
  return sum;
}

std::vector<ThreadStatus> System::threads() const {
  std::vector<ThreadStatus> list;
  for (const Core& core : cores_) {
    list_threads(core, list);
  }
  std::ranges::sort(list, {}, &ThreadStatus::id);
  return list;
}

std::string System::describe_word(Address word) const {
  const Home& home = cores_[home_of(word)].home();
  if (home.present(word)) {
    return fmt::format("{}on node {}", config().presence ? "present, " : "", home_of(word));
  }
  const Address waiter = home.read(word);
  const Thread* thread = home_of(waiter) < cores_.size()
                             ? cores_[home_of(waiter)].variant().thread_at(frame_of(waiter))
                             : nullptr;
  return thread == nullptr ? "empty, and nobody waits"
                           : fmt::format("empty, and register {} of thread {} waits",
                                         slot_of(waiter), thread->id);
}

std::string System::describe_queues() const {
  std::string text;
  for (const Core& core : cores_) {
    text += describe_queue(core);
  }
  return text;
}

const u8* System::readable(Address address, u64 size) const {
  return memory_.space().find(address, size);
}

/// The host cannot forward to a thread that waits.
bool System::writable(Address address, u64 size) const {
  return readable(address, size) != nullptr &&
         cores_[home_of(address)].home().all_present(address, size);
}

void System::write(Address address, std::span<const u8> bytes) {
  if (!bytes.empty() && memory_.write(address, bytes)) {
    cores_[home_of(address)].home().break_reservations(address, bytes.size());
  }
}

}  // namespace hecaton::mamba
