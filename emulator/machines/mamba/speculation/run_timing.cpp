#include "emulator/machines/mamba/speculation/run_timing.hpp"

#include <bit>
#include <utility>

namespace hecaton::mamba {
namespace {

/// It visits only the passes that use memory, and those of contexts that wait for it.
class RunTiming {
public:
  RunTiming(Core& core, LocalMemory& memory, Backlog& backlog, const Timetable& timetable)
      : core_(&core),
        memory_(&memory),
        backlog_(&backlog),
        timetable_(&timetable),
        rounds_(timetable.rounds) {}

  void run(std::span<ContextRun> runs) {
    for (u32 place = 0; place < runs.size(); ++place) {
      ContextRun& run = runs[place];
      cursors_[place] = {&run, &run.context(), run.uses().data(),
                         timetable_->first_passes[run.context().index]};
      plan_visit(place, cursors_[place].next_use->index);
    }
    for (u32 word = 0; u64{word} * rounds_per_word < rounds_; ++word) {
      for (u64& visits = visits_[word]; visits != 0;) {
        const auto bit = static_cast<u32>(std::countr_zero(visits));
        visits &= visits - 1;
        const u32 place = bit % most_contexts;
        plan_visit(place, pass(cursors_[place], (word * rounds_per_word) + (bit / most_contexts)));
      }
    }
    for (const Cursor& cursor : std::span(cursors_).first(runs.size())) {
      cursor.run->rewind_to(rounds_ - cursor.stalls);
    }
    deliver(timetable_->last_pass);
    hand_over_loads();
  }

private:
  static constexpr u32 rounds_per_word = 64 / most_contexts;

  struct Cursor {
    ContextRun* run = nullptr;
    Context* context = nullptr;
    const ContextRun::Use* next_use = nullptr;
    Cycle first_pass = 0;
    u32 stalls = 0;
  };

  struct LateLoad {
    Cycle back_at;
    Context* context;
    ContextRun::Use use;
  };

  void plan_visit(u32 place, u32 round) {
    if (round < rounds_) {
      visits_[round / rounds_per_word] |= u64{1}
                                          << ((round % rounds_per_word * most_contexts) + place);
    }
  }

  /// Returns the next round in which the context needs a visit.
  u32 pass(Cursor& cursor, u32 round) {
    Context& context = *cursor.context;
    const Cycle now = cursor.first_pass + (round * timetable_->period);
    const ContextRun::Use& use = *cursor.next_use;
    const u32 index = round - cursor.stalls;
    if (use.index == index && (context.empty | context.needs) == 0 &&
        memory_->hit(use.address, use.writes(), context.thread_id, now)) [[likely]] {
      return (++cursor.next_use)->index + cursor.stalls;
    }
    deliver(now);
    if (core_->lacks_operands(context, cursor.run->instruction(index), now)) {
      ++cursor.stalls;
    } else if (use.index != index) {
      Core::proceed(context, now);
    } else if (backlog_->started_at > now) {
      core_->block(context, now);
      ++cursor.stalls;
    } else {
      Core::proceed(context, now);
      serve(context, *cursor.next_use++, cursor.run->instruction(index), now);
    }
    return (context.empty | context.needs) != 0 ? round + 1
                                                : cursor.next_use->index + cursor.stalls;
  }

  void serve(Context& context, const ContextRun::Use& use, const isa::Instruction& instruction,
             Cycle now) {
    const Origin origin{context.thread_id, core_->code().view().address_of(&instruction)};
    backlog_->started_at = memory_->start(now, origin, use.address, core_->probes());
    const Cycle done = memory_->access(use.address, {use.writes()}, backlog_->started_at);
    if (!use.writes() && done >= now + core_->config().pipeline) {
      context.empty |= presence_bit(use.target);
      late_.push_back({done + 1, &context, use});
    }
  }

  void deliver(Cycle now) {
    for (; !late_.empty() && late_.front().back_at <= now; late_.pop_front()) {
      late_.front().context->empty &= ~presence_bit(late_.front().use.target);
    }
  }

  /// A run has filled these registers too early.
  void hand_over_loads() {
    for (const auto& [back_at, context, use] : late_) {
      backlog_->responses.emplace_back(
          back_at, Response{.to = context->frame + (use.target * word_bytes),
                            .kind = Reply::data,
                            .value = std::exchange(context->registers[use.target], use.before),
                            .address = use.address});
    }
  }

  Core* core_;
  LocalMemory* memory_;
  Backlog* backlog_;
  const Timetable* timetable_;
  u64 rounds_;
  /// A bit for each pass, in order of time.
  std::array<u64, ContextRun::longest / rounds_per_word> visits_{};
  std::array<Cursor, most_contexts> cursors_;
  std::deque<LateLoad> late_;
};

}  // namespace

void time_runs(Core& core, LocalMemory& memory, Backlog& backlog, std::span<ContextRun> runs,
               const Timetable& timetable) {
  RunTiming(core, memory, backlog, timetable).run(runs);
}

}  // namespace hecaton::mamba
