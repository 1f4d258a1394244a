#include "emulator/machines/mamba/speculation/context_run.hpp"

#include <ranges>

#include "emulator/processor/execute.hpp"

namespace hecaton::mamba {
namespace {

constexpr u64 checkpoint_interval = 1024;

}  // namespace

/// Its cycles are the places of instructions in the run.
struct ContextRun::Recorder : InterpreterCore {
  const Home* home = nullptr;
  const LocalMemory* memory = nullptr;
  Footprints* footprints = nullptr;
  u32 number = 0;
  u64 line_size = 0;
  bool may_miss = false;
  Permits own_permits;

  /// A division holds the pipeline. The meshes have no FPU, and so need no code for it.
  static constexpr u32 declined = translator::Style::bit_of(isa::Timing::divide) |
                                  ~(translator::Style::bit_of(isa::Timing::fp_move) - 1);

  static constexpr bool admits(isa::Timing timing, Cycle /*index*/) {
    return (declined & translator::Style::bit_of(timing)) == 0;
  }

  [[nodiscard]] bool fetched(const isa::Instruction* instruction) const {
    return resident[instruction - code.first] != 0;
  }

  void issued(isa::Timing /*timing*/, const isa::Instruction& instruction, Cycle index) const {
    path[index] = static_cast<u32>(&instruction - code.first);
  }

  [[gnu::always_inline]] bool access(isa::Registers& registers, const isa::Access& access,
                                     Cycle index) {
    const Address address = access.first_byte();
    const bool write = access.writes();
    if (!access.aligned() || registers[isa::reg::sp] < stack_limit ||
        (!write && access.target == isa::reg::sink) ||
        !(own_permits.allow(address, write) || ask(address, write))) [[unlikely]] {
      return false;
    }
    writes += write ? 1 : 0;
    *next_use++ = {address,
                   write ? home->read(align_down(address, word_bytes)) : registers[access.target],
                   static_cast<u32>(index), access.target};
    perform_plain(registers, access, home->host(address));
    return true;
  }

  [[gnu::noinline]] bool ask(Address address, bool write) {
    const Address word = align_down(address, word_bytes);
    if (!home->holds(word)) {
      return false;
    }
    const bool whole_block =
        line_size >= Permits::block_bytes &&
        ordinary(align_down(word, Permits::block_bytes), Permits::block_bytes, write);
    if (!(whole_block || ordinary(word, word_bytes, write)) ||
        !footprints->grant(word, number, write)) {
      return false;
    }
    may_miss = may_miss || !memory->would_hit(word, write);
    if (whole_block) {
      own_permits.add(word, write);
    }
    return true;
  }

  [[nodiscard]] bool ordinary(Address first, u64 size, bool write) const {
    return home->present_in_frame(first, size) &&
           !(write && (home->any_reserved(first, size) || code.overlaps(first, size)));
  }
};

translator::Style ContextRun::style(const Config& config) {
  return {.kind = translator::Style::Kind::recorded,
          .checks_stack = true,
          .declined = Recorder::declined,
          .line_size = config.cache.line_size};
}

ContextRun::ContextRun(Core& core, const LocalMemory& memory, Footprints& footprints, u32 number)
    : core_(&core), recorder_(std::make_unique<Recorder>()) {
  Recorder& recorder = *recorder_;
  const Home& home = core.home();
  recorder.code = core.code().view();
  recorder.resident = memory.resident_code();
  recorder.windows[0] = translator::Window::onto(home.base(), home.size(), home.host(home.base()));
  recorder.permits = &recorder.own_permits;
  recorder.admit = [](translator::Frame& frame, Address address, bool write) {
    return static_cast<Recorder&>(frame).ask(address, write);
  };
  recorder.path = record_->path.data();
  recorder.home = &home;
  recorder.memory = &memory;
  recorder.footprints = &footprints;
  recorder.number = number;
  recorder.line_size = core.config().cache.line_size;
}

ContextRun::ContextRun(ContextRun&& other) noexcept = default;
ContextRun& ContextRun::operator=(ContextRun&& other) noexcept = default;
ContextRun::~ContextRun() = default;

u64 ContextRun::writes() const {
  return recorder_->writes;
}

bool ContextRun::may_miss() const {
  return recorder_->may_miss;
}

void ContextRun::drop_permits() {
  recorder_->own_permits.clear();
}

void ContextRun::run(Context& context, u64 instructions) {
  context_ = &context;
  length_ = 0;
  uses_ = 0;
  recorder_->writes = 0;
  recorder_->may_miss = false;
  recorder_->stack_limit = context.stack_limit;
  recorder_->mix = core_->probes().mix_of(context.thread_id);
  checkpoints_.clear();
  while (length_ < instructions && length_ == checkpoints_.size() * checkpoint_interval) {
    checkpoints_.push_back({context.registers, uses_, writes()});
    run_to(std::min(instructions, length_ + checkpoint_interval));
  }
}

void ContextRun::run_to(u64 instructions) {
  recorder_->next_use = record_->uses.data() + uses_;
  length_ +=
      execute(context_->registers, *recorder_, *core_->shared().translations, length_, instructions)
          .retired;
  uses_ = static_cast<u64>(recorder_->next_use - record_->uses.data());
  recorder_->next_use->index = longest;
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
  for (u64 index = kept; recorder_->mix != nullptr && index < length_; ++index) {
    --recorder_->mix[instruction(index).opcode];
  }
  context_->registers = checkpoint.registers;
  length_ = kept;
  uses_ = checkpoint.uses;
  recorder_->writes = checkpoint.writes;
  run_to(instructions);
}

}  // namespace hecaton::mamba
