#include "emulator/machines/mamba/speculation/context_run.hpp"

#include <ranges>

#include "emulator/processor/interpreter.hpp"

namespace hecaton::mamba {
namespace {

constexpr u64 checkpoint_interval = 256;

/// Its cycles are the places of instructions in the run.
struct RecordingCore : InterpreterCore {
  const Home* home = nullptr;
  const LocalMemory* memory = nullptr;
  Footprints* footprints = nullptr;
  u64 run = 0;
  u64 line_size = 0;
  Address stack_limit = 0;
  const isa::Instruction** path = nullptr;
  ContextRun::Use* next_use = nullptr;
  u64 writes = 0;
  bool may_miss = false;

  static constexpr bool fuses = false;
  static constexpr bool runs(const isa::Row& row) {
    return !row.uses_fpu() && row.timing != isa::Timing::divide;
  }

  [[nodiscard]] bool fetched(const isa::Instruction* instruction) const {
    return memory->fetches(code.address_of(instruction));
  }

  template <isa::Opcode opcode>
  void issued(const isa::Instruction& instruction, Cycle index) const {
    path[index] = &instruction;
  }

  [[gnu::always_inline]] bool access(isa::Registers& registers, const isa::Access& access,
                                     Cycle index) {
    const Address address = access.first_byte();
    const bool write = access.writes();
    if (!access.aligned() || registers[isa::reg::sp] < stack_limit ||
        (!write && access.target == isa::reg::sink) ||
        !(footprints->permits(address, run, write) || admit(address, write))) [[unlikely]] {
      return false;
    }
    writes += write ? 1 : 0;
    *next_use++ = {access.address,
                   write ? home->read(align_down(address, word_bytes)) : registers[access.target],
                   static_cast<u32>(index), write ? isa::reg::sink : access.target};
    perform_plain(registers, access, home->host(address));
    return true;
  }

  [[gnu::noinline]] bool admit(Address address, bool write) {
    const Address word = align_down(address, word_bytes);
    if (!home->holds(word) || !ordinary(word, word_bytes, write) ||
        !footprints->grant(word, run, write)) {
      return false;
    }
    may_miss = may_miss || !memory->would_hit(word, write);
    if (line_size >= Footprints::block_bytes &&
        ordinary(align_down(word, Footprints::block_bytes), Footprints::block_bytes, write)) {
      footprints->permit(word, run, write);
    }
    return true;
  }

  [[nodiscard]] bool ordinary(Address first, u64 size, bool write) const {
    return home->present_in_frame(first, size) &&
           !(write && (home->any_reserved(first, size) || code.overlaps(first, size)));
  }
};

}  // namespace

void ContextRun::run(Context& context, u64 instructions) {
  context_ = &context;
  number_ = footprints_->new_run();
  length_ = uses_ = writes_ = 0;
  may_miss_ = false;
  checkpoints_.clear();
  while (length_ < instructions && length_ == checkpoints_.size() * checkpoint_interval) {
    checkpoints_.push_back({context.registers, uses_, writes_});
    run_to(std::min(instructions, length_ + checkpoint_interval));
  }
}

void ContextRun::run_to(u64 instructions) {
  RecordingCore core{{core_->code().view()},
                     &core_->home(),
                     memory_,
                     footprints_,
                     number_,
                     core_->config().cache.line_size,
                     context_->stack_limit,
                     record_->path.data(),
                     record_->uses.data() + uses_,
                     writes_,
                     may_miss_};
  u64* mix = core_->probes().mix_of(context_->thread_id);
  length_ += interpret(context_->registers, core, mix, length_, instructions).retired;
  uses_ = static_cast<u64>(core.next_use - record_->uses.data());
  core.next_use->index = longest;
  writes_ = core.writes;
  may_miss_ = core.may_miss;
}

/// No run has read what another wrote, so each can be undone alone.
void ContextRun::rewind_to(u64 instructions) {
  if (instructions == length_) {
    return;
  }
  const Checkpoint& checkpoint = checkpoints_[instructions / checkpoint_interval];
  for (const Use& use : uses().subspan(checkpoint.uses) | std::views::reverse) {
    if (use.writes()) {
      store_as(core_->home().host(align_down(use.address, word_bytes)), use.before);
    }
  }
  const u64 kept = align_down(instructions, checkpoint_interval);
  if (u64* mix = core_->probes().mix_of(context_->thread_id)) {
    for (u64 index = kept; index < length_; ++index) {
      --mix[instruction(index).opcode];
    }
  }
  context_->registers = checkpoint.registers;
  length_ = kept;
  uses_ = checkpoint.uses;
  writes_ = checkpoint.writes;
  run_to(instructions);
}

}  // namespace hecaton::mamba
