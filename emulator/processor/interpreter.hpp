// Threaded code over decoded instructions, compiled once per kind of core. It runs whatever a
// thread can do by itself, and stops in front of anything else (a fault, a system call, an access
// that the core declines), which the machine then steps. It runs cold code, and is the reference
// for the translator.
#pragma once

#include <utility>

#include "emulator/engine/progress.hpp"
#include "emulator/processor/interpreter_core.hpp"
#include "isa/table.hpp"

#ifdef __clang__
#define HECATON_TAIL_CALL [[clang::musttail]]
#else
// Optimising compilers make these calls jumps anyway; for the others, runs are kept short.
#define HECATON_TAIL_CALL
#endif

// A handler never returns to the one before it, so it need not save that one's registers.
#if __has_cpp_attribute(clang::preserve_none) && !defined(HECATON_SANITIZED)
#define HECATON_HANDLER __attribute__((preserve_none))
#else
#define HECATON_HANDLER
#endif

namespace hecaton {

/// What became of one instruction.
struct Flow {
  enum class Kind : u8 { declined, straight, taken, annulled } kind;
  const isa::Instruction* target = nullptr;
};

template <class Core>
class Interpreter {
public:
  /// Runs from `progress.cycle`, and adds to the progress. No instruction issues at `limit` or
  /// later. True if it has stopped only because `budget` instructions have retired.
  static bool run(isa::Registers& registers, Core& core, Progress& progress, Cycle limit,
                  u64 budget) {
    const isa::Instruction* current = core.code.find(registers.pc.current);
    const isa::Instruction* next = core.code.find(registers.pc.next);
    progress.due = progress.cycle;
    if (current == nullptr || next == nullptr) {
      return false;
    }
    const u64 left = handlers[current->opcode](registers, core, current, next, progress.cycle,
                                               budget, limit, progress);
    progress.retired += budget - left;
    return left == 0;
  }

private:
  using enum Flow::Kind;
  using Pointer = const isa::Instruction*;
  /// The whole state of a run travels in argument registers. Returns what is left of the budget.
  using Handler = u64(HECATON_HANDLER*)(isa::Registers&, Core&, Pointer current, Pointer next,
                                        Cycle cycle, u64 budget, Cycle limit, Progress&);

  [[gnu::noinline]] HECATON_HANDLER static u64 stop(isa::Registers& r, Core& core, Pointer current,
                                                    Pointer next, Cycle cycle, u64 budget,
                                                    Cycle /*limit*/, Progress& progress) {
    r.pc = {core.code.address_of(current), core.code.address_of(next)};
    progress.cycle = cycle;
    progress.due = std::max(progress.due, cycle);
    return budget;
  }

  [[gnu::always_inline]] static Flow apply(isa::Computes semantics, isa::Registers& r,
                                           Core& /*core*/, Pointer current, Cycle /*issue*/) {
    semantics(r, *current);
    return {straight};
  }

  [[gnu::always_inline]] static Flow apply(isa::MayRaise semantics, isa::Registers& r,
                                           Core& /*core*/, Pointer current, Cycle /*issue*/) {
    return {semantics(r, *current) == isa::Exception::none ? straight : declined};
  }

  [[gnu::always_inline]] static Flow apply(isa::Branches semantics, isa::Registers& r, Core& core,
                                           Pointer current, Cycle /*issue*/) {
    const isa::Branch branch = semantics(r, *current);
    if (!branch.taken) {
      return {branch.likely ? annulled : straight};
    }
    const std::ptrdiff_t distance = std::ptrdiff_t{current->immediate} + 1;
    return core.code.reaches(current, distance) ? Flow{taken, current + distance} : Flow{declined};
  }

  [[gnu::always_inline]] static Flow apply(isa::Jumps semantics, isa::Registers& r, Core& core,
                                           Pointer current, Cycle /*issue*/) {
    const Address target = semantics(r, *current, core.code.address_of(current)).target;
    return core.code.holds(target) ? Flow{taken, core.code.at(target)} : Flow{declined};
  }

  [[gnu::always_inline]] static Flow apply(isa::Accesses semantics, isa::Registers& r, Core& core,
                                           Pointer current, Cycle issue) {
    const isa::Access access = semantics(r, *current);
    return {access.plain() && core.access(r, access, issue) ? straight : declined};
  }

  [[gnu::always_inline]] static Flow apply(isa::Requests semantics, isa::Registers& r, Core& core,
                                           Pointer current, Cycle issue) {
    const bool fences = semantics(r, *current).service == isa::Service::fence;
    return {fences && core.drained(issue) ? straight : declined};
  }

  /// Every way on is a call of its own: were they merged, the host could not predict past a guest's
  /// branch.
  template <isa::Opcode opcode>
  HECATON_HANDLER static u64 handle(isa::Registers& r, Core& core, Pointer current, Pointer next,
                                    Cycle cycle, u64 budget, Cycle limit, Progress& progress) {
    constexpr isa::Row row = isa::table[opcode];
    constexpr bool links = row.timing == isa::Timing::control && row.writes_d();
    const bool fetched = core.fetched(current);
    const Cycle issue = core.earliest_issue(*current, cycle);
    Flow flow{declined};
    if (fetched && issue < limit && core.admits(row.timing, issue)) [[likely]] {
      flow = apply(isa::semantics_of<opcode>, r, core, current, issue);
    }
    if (flow.kind == declined) [[unlikely]] {
      progress.due = fetched ? issue : cycle;
      HECATON_TAIL_CALL return stop(r, core, current, next, cycle, budget, limit, progress);
    }
    if constexpr (links) {
      r[current->d] = isa::return_address(core.code.address_of(current));
    }
    core.issued(row.timing, *current, issue);
    if (core.mix != nullptr) {
      ++core.mix[opcode];
    }
    cycle = issue + core.pace();
    next += flow.kind == annulled ? 1 : 0;
    if (--budget == 0) [[unlikely]] {
      current = std::exchange(next, flow.kind == taken ? flow.target : next + 1);
      HECATON_TAIL_CALL return stop(r, core, current, next, cycle, budget, limit, progress);
    }
    if (flow.kind == taken) {
      HECATON_TAIL_CALL return handlers[next->opcode](r, core, next, flow.target, cycle, budget,
                                                      limit, progress);
    }
    HECATON_TAIL_CALL return handlers[next->opcode](r, core, next, next + 1, cycle, budget, limit,
                                                    progress);
  }

  using Handlers = std::array<Handler, isa::table.size()>;

  template <isa::Opcode... opcodes>
  static constexpr Handlers handlers_for(
      std::integer_sequence<isa::Opcode, opcodes...> /*all*/) noexcept {
    return {handle<opcodes>...};
  }

  static const Handlers handlers;
};

template <class Core>
const typename Interpreter<Core>::Handlers Interpreter<Core>::handlers =
    handlers_for(std::make_integer_sequence<isa::Opcode, isa::table.size()>());

}  // namespace hecaton
