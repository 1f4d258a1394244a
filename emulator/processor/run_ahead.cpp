#include "emulator/processor/run_ahead.hpp"

#include <utility>

#include "emulator/processor/execute.hpp"

namespace hecaton {
namespace {

constexpr Cycle shortest_reach = 32;
constexpr Cycle longest_spin = 64;
constexpr Cycle longest_parking = Cycle{1} << 20;
constexpr u32 runs_between_looks = 16;
constexpr u64 fewest_instructions = 16;
constexpr u32 abstentions_after_loss = 16;
constexpr std::size_t log_entries = 512;

/// A second run repeats stores that the first found free of reservations.
constexpr Reservations::Filter nothing_reserved;

}  // namespace

translator::Style RunAhead::style(const TimingModel& model) {
  const ProcessorConfig& config = model.platform().config();
  const InstructionCache::Geometry& cache = config.instruction_cache;
  translator::Style style{.kind = translator::Style::Kind::in_order,
                          .declined = PrivateCore::declined,
                          .line_size = cache.size > 0 ? cache.line_size : 0,
                          .pace = config.cycles_per_instruction,
                          .latency = config.result_latency,
                          .scoreboard_offset = offsetof(Processor, pipeline.scoreboard) -
                                               offsetof(Processor, registers)};
  style.latency.at(static_cast<std::size_t>(isa::Timing::memory)) = model.grant(0).latency;
  return style;
}

RunAhead::RunAhead(TimingModel& model, u32 id, translator::Translations& translations,
                   Shortcuts& shortcuts)
    : platform_(&model.platform()),
      processor_(&platform_->processors()[id]),
      thread_(platform_->processors().thread_of(id)),
      translations_(&translations),
      shortcuts_(&shortcuts),
      reach_(shortest_reach) {
  const Grant& grant = model.grant(id);
  core_.code = platform_->storage().code().view();
  core_.resident = model.caches().resident(id);
  core_.windows[0] = translator::Window::onto(
      grant.base, grant.size, platform_->storage().space().find(grant.base, grant.size));
  core_.scoreboard = &processor_->pipeline.scoreboard;
  core_.config = &platform_->config();
  core_.load_latency = grant.latency;
  core_.reserved = &platform_->storage().reservations().filter();
  core_.fpu = &model.fpu_of(id);
  core_.id = id;
}

void RunAhead::check_protection() {
  translator::Window& window = core_.windows[0];
  window.protect(platform_->extension().protects(window.base, window.size()));
}

template <RunAhead::Engine engine>
[[gnu::always_inline]] inline Cycle RunAhead::proceed(Cycle limit, u64* mix) {
  core_.mix = mix;
  core_.log = log_.data();
  core_.drained_at = processor_->pipeline.drained();
  const Cycle start = processor_->clock.ready_at();
  const Progress progress =
      engine == Engine::interpreter
          ? interpret(processor_->registers, core_, start, limit)
          : execute(processor_->registers, core_, *translations_, start, limit);
  logged_ = static_cast<std::size_t>(core_.log - log_.data());
  processor_->instructions += progress.retired;
  processor_->clock.advance_to(progress.cycle);
  processor_->pipeline.stalls.begin(core_.code.find(processor_->registers.pc.current),
                                    progress.due);
  return std::max(Scoreboard::cycle_of(progress.due), progress.cycle);
}

bool RunAhead::must_step() const {
  const isa::Instruction* next = core_.code.find(processor_->registers.pc.current);
  if (next == nullptr) {
    return true;
  }
  const Address address =
      processor_->registers[next->a] + processor_->registers[next->c] + next->wide_immediate();
  return isa::table[next->opcode].timing == isa::Timing::memory &&
         !core_.windows[0].serves(address, /*write=*/false);
}

bool RunAhead::next_uses_fpu() const {
  const isa::Instruction* next = core_.code.find(processor_->registers.pc.current);
  return next != nullptr && Fpu::serves(isa::table[next->opcode].timing);
}

Cycle RunAhead::run(const Bounds& bounds) {
  if (log_.empty()) [[unlikely]] {
    log_.resize(log_entries);
    core_.log_end = log_.data() + log_.size();
  }
  u64* mix = platform_->probes().mix_of(thread_);
  const Cycle safe = std::min(bounds.horizon, bounds.limit);
  const bool near = safe < processor_->clock.ready_at() + shortest_reach;
  core_.fpu_limit = bounds.fpu_limit;
  const Cycle due =
      near ? proceed<Engine::interpreter>(safe, mix) : proceed<Engine::any>(safe, mix);
  core_.fpu_limit = 0;
  // A reply that is not yet scheduled would have to be written into the checkpoint as well.
  if (due < bounds.horizon || due >= std::min(bounds.horizon + reach_, bounds.limit) ||
      processor_->pipeline.unresolved > 0) {
    return due;
  }
  if (abstentions_ > 0) {
    --abstentions_;
    return due;
  }
  return must_step() || next_uses_fpu() ? due : speculate(due, bounds, mix);
}

Cycle RunAhead::speculate(Cycle due, const Bounds& bounds, u64* mix) {
  leave_checkpoint();
  if (patience_ == 0) {
    if (const std::optional<Cycle> parked_until = try_to_park(due, bounds.limit, mix)) {
      return *parked_until;
    }
    patience_ = runs_between_looks;
  }
  const Cycle far = std::min(bounds.horizon + reach_, bounds.limit);
  reach_ = std::min(reach_ * 2, longest_run / 2);
  const Cycle next = proceed<Engine::any>(far, mix);
  patience_ -= logged_ == 0 && next >= far ? 1 : 0;
  const bool paid =
      next >= far || processor_->instructions - checkpoint_.instructions >= fewest_instructions;
  abstentions_ = paid ? 0 : abstentions_after_loss;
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
  Spin spin{.mix = Mix(mix != nullptr ? isa::rows().size() : 0)};
  while (!spin_ && due < checkpoint_.cycle + longest_spin) {
    const u64 before = processor_->instructions;
    due = proceed<Engine::interpreter>(due + 1, mix != nullptr ? spin.mix.data() : nullptr);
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
  const Reservations::Filter* reserved = std::exchange(core_.reserved, &nothing_reserved);
  const Cycle due = proceed<Engine::any>(until, mix);
  core_.reserved = reserved;
  return due;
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

}  // namespace hecaton
