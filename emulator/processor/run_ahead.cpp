#include "emulator/processor/run_ahead.hpp"

#include <utility>

#include "emulator/memory/bytes.hpp"
#include "emulator/processor/interpreter.hpp"

namespace hecaton {
namespace {

constexpr Cycle shortest_reach = 32;
constexpr Cycle longest_spin = 64;
constexpr Cycle longest_parking = Cycle{1} << 20;
constexpr u32 runs_between_looks = 16;
constexpr std::size_t log_entries = 512;

/// A second run repeats stores that the first found free of reservations.
constexpr Reservations::Filter nothing_reserved;

/// The same timing as IssueStage::step, for the instructions that need nothing shared.
struct PrivateCore : InterpreterCore {
  Scoreboard* scoreboard = nullptr;
  const ProcessorConfig* config = nullptr;
  const u8* resident = nullptr;
  const Reservations::Filter* reserved = nullptr;
  Address grant = 0;
  u8* granted_bytes = nullptr;
  u64 readable = 0;
  u64 writable = 0;
  Undo* log = nullptr;
  const Undo* log_end = nullptr;
  Cycle drained_at = 0;
  Cycle load_latency = 0;

  static constexpr bool stalls = true;
  [[nodiscard]] Cycle pace() const { return config->cycles_per_instruction; }
  static constexpr bool runs(const isa::Row& row) { return !Fpu::serves(row.timing); }

  [[nodiscard]] bool drained(Cycle issue) const { return drained_at <= issue; }

  [[nodiscard]] bool fetched(const isa::Instruction* instruction) const {
    return resident[instruction - code.first] != 0;
  }

  template <isa::Opcode opcode>
  [[nodiscard]] Cycle earliest_issue(const isa::Instruction& instruction, Cycle cycle) const {
    constexpr isa::Row row = isa::table[opcode];
    if constexpr (row.reads_a()) {
      cycle = std::max(cycle, scoreboard->ready(instruction.a));
    }
    if constexpr (row.reads_b()) {
      cycle = std::max(cycle, scoreboard->ready(instruction.b));
    }
    if constexpr (row.reads_c()) {
      cycle = std::max(cycle, scoreboard->ready(instruction.c));
    }
    if constexpr (row.writes_d()) {
      cycle = std::max(cycle, scoreboard->ready(instruction.d));
    }
    return cycle;
  }

  template <isa::Opcode opcode>
  void issued(const isa::Instruction& instruction, Cycle issue) const {
    constexpr isa::Timing timing = isa::table[opcode].timing;
    if constexpr (timing == isa::Timing::multiply || timing == isa::Timing::divide) {
      scoreboard->expect(instruction.d, issue + config->latency_of(timing));
    }
  }

  [[gnu::always_inline]] bool access(isa::Registers& registers, const isa::Access& access,
                                     Cycle issue) {
    const u64 offset = access.first_byte() - grant;
    if (offset >= (access.writes() ? writable : readable) || !access.aligned()) {
      return false;
    }
    if (access.writes()) {
      if (log == log_end || reserved->may_hold(access.address)) [[unlikely]] {
        return false;
      }
      u8* word = granted_bytes + align_down(offset, sizeof(u64));
      *log++ = {word, load_as<u64>(word)};
    } else {
      scoreboard->expect(access.target, issue + load_latency);
    }
    perform_plain(registers, access, granted_bytes + offset);
    return true;
  }
};

}  // namespace

RunAhead::RunAhead(TimingModel& model, u32 id, Shortcuts& shortcuts)
    : platform_(&model.platform()),
      processor_(&platform_->processors()[id]),
      thread_(platform_->processors().thread_of(id)),
      resident_(model.caches().resident(id)),
      grant_(model.grant(id)),
      granted_bytes_(platform_->storage().space().find(grant_.base, grant_.size)),
      shortcuts_(&shortcuts),
      reach_(shortest_reach) {}

Cycle RunAhead::run(Cycle horizon, Cycle limit) {
  const Reservations::Filter& reserved = platform_->storage().reservations().filter();
  if (log_.empty()) {
    log_.resize(log_entries);
  }
  u64* mix = platform_->probes().mix_of(thread_);
  const Cycle due = interpret(std::min(horizon, limit), reserved, mix);
  const Cycle far = std::min(horizon + reach_, limit);
  // A reply that is not yet scheduled would have to be written into the checkpoint as well.
  if (due < horizon || due >= far || processor_->pipeline.unresolved > 0) {
    return due;
  }
  leave_checkpoint();
  if (patience_ == 0) {
    if (const std::optional<Cycle> parked_until = try_to_park(due, limit, mix)) {
      return *parked_until;
    }
    patience_ = runs_between_looks;
  }
  reach_ = std::min(reach_ * 2, longest_run / 2);
  const Cycle next = interpret(far, reserved, mix);
  patience_ -= logged_ == 0 && next >= far ? 1 : 0;
  return next;
}

void RunAhead::leave_checkpoint() {
  checkpoint_ = {processor_->registers, processor_->pipeline.scoreboard,
                 processor_->clock.ready_at(), processor_->instructions};
  speculating_ = true;
  ++shortcuts_->speculations;
  spin_.reset();
}

bool RunAhead::is_as_at_checkpoint() const {
  return processor_->registers.pc == checkpoint_.registers.pc &&
         processor_->registers.values == checkpoint_.registers.values &&
         processor_->registers.fcsr == checkpoint_.registers.fcsr &&
         processor_->pipeline.scoreboard.seen_from(processor_->clock.ready_at()) ==
             checkpoint_.scoreboard.seen_from(checkpoint_.cycle);
}

/// Steps through a few instructions to see whether they come full circle, and then goes back.
std::optional<Cycle> RunAhead::try_to_park(Cycle due, Cycle limit, u64* mix) {
  const Reservations::Filter& reserved = platform_->storage().reservations().filter();
  Spin spin{.mix = Mix(mix != nullptr ? isa::rows().size() : 0)};
  while (!spin_ && due < checkpoint_.cycle + longest_spin) {
    const u64 before = processor_->instructions;
    due = interpret(due + 1, reserved, mix != nullptr ? spin.mix.data() : nullptr);
    if (logged_ > 0 || processor_->instructions == before) {
      break;
    }
    if (is_as_at_checkpoint()) {
      spin.cycles = processor_->clock.ready_at() - checkpoint_.cycle;
      spin.instructions = processor_->instructions - checkpoint_.instructions;
      spin_ = spin;
    }
  }
  restore();
  if (!spin_) {
    return std::nullopt;
  }
  ++shortcuts_->parkings;
  return run_again(std::min(checkpoint_.cycle + longest_parking, limit), mix);
}

/// From the checkpoint.
Cycle RunAhead::run_again(Cycle until, u64* mix) {
  if (spin_ && until > checkpoint_.cycle) {
    const u64 turns = (until - checkpoint_.cycle - 1) / spin_->cycles;
    processor_->instructions += turns * spin_->instructions;
    processor_->clock.advance_to(checkpoint_.cycle + (turns * spin_->cycles));
    processor_->pipeline.scoreboard.postpone(checkpoint_.cycle, turns * spin_->cycles);
    for (std::size_t opcode = 0; opcode < spin_->mix.size(); ++opcode) {
      mix[opcode] += turns * spin_->mix[opcode];
    }
  }
  return interpret(until, nothing_reserved, mix);
}

void RunAhead::rewind(Cycle cycle) {
  if (!std::exchange(speculating_, false) || processor_->clock.ready_at() <= cycle) {
    return;
  }
  u64* mix = platform_->probes().mix_of(thread_);
  // Running it all once more tells what to take out of the mix, which a checkpoint is too small
  // for.
  if (const Cycle reached = processor_->clock.ready_at(); mix != nullptr) {
    Mix undone(isa::rows().size());
    restore();
    run_again(reached, undone.data());
    std::ranges::transform(std::span(mix, undone.size()), undone, mix, std::minus{});
  }
  restore();
  reach_ = shortest_reach;
  ++shortcuts_->rewinds;
  run_again(cycle, mix);
}

void RunAhead::restore() {
  take_back(std::span(log_).first(logged_));
  processor_->registers = checkpoint_.registers;
  processor_->instructions = checkpoint_.instructions;
  processor_->clock.advance_to(checkpoint_.cycle);
  processor_->pipeline.scoreboard = checkpoint_.scoreboard;
}

Cycle RunAhead::interpret(Cycle limit, const Reservations::Filter& reserved, u64* mix) {
  const ProcessorConfig& config = platform_->config();
  const u64 size = grant_.size;
  PrivateCore core{{platform_->storage().code().view()},
                   &processor_->pipeline.scoreboard,
                   &config,
                   resident_,
                   &reserved,
                   grant_.base,
                   granted_bytes_,
                   size,
                   platform_->extension().protects(grant_.base, size) ? 0 : size,
                   log_.data(),
                   log_.data() + log_.size(),
                   processor_->pipeline.drained(),
                   grant_.latency};
  const Progress progress =
      hecaton::interpret(processor_->registers, core, mix, processor_->clock.ready_at(), limit);
  logged_ = static_cast<std::size_t>(core.log - log_.data());
  processor_->instructions += progress.retired;
  processor_->clock.advance_to(progress.cycle);
  processor_->pipeline.stalls.begin(core.code.find(processor_->registers.pc.current), progress.due);
  return std::max(Scoreboard::cycle_of(progress.due), progress.cycle);
}

}  // namespace hecaton
