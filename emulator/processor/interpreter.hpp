// The fast path of every machine: threaded code over decoded instructions, compiled once per kind
// of core. It runs whatever a thread can do by itself, and stops in front of anything else
// (a fault, a system call, an access that the core declines), which the machine then steps.
#pragma once

#include <type_traits>
#include <utility>

#include "emulator/engine/progress.hpp"
#include "emulator/memory/decoded_code.hpp"
#include "emulator/memory/fusion.hpp"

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

/// The base of every core. These defaults describe one instruction per cycle; a core hides the
/// ones that it wants otherwise, and adds
///
///     bool access(isa::Registers&, const isa::Access&, Cycle issue)
///
/// which performs a plain load or store, or declines it and changes nothing.
struct InterpreterCore {
  static constexpr bool stalls = false;
  /// Whether pairs of instructions get handlers of their own, which take long to compile.
  static constexpr bool fuses = true;
  /// The least time from one issue to the next.
  static constexpr Cycle pace() { return 1; }
  /// Whether a fence could pass at once.
  static bool drained(Cycle /*issue*/) { return false; }
  static constexpr bool runs(const isa::Row& /*row*/) { return true; }
  static bool fetched(const isa::Instruction* /*instruction*/) { return true; }
  template <isa::Opcode opcode>
  static Cycle earliest_issue(const isa::Instruction& /*instruction*/, Cycle cycle) {
    return cycle;
  }
  template <isa::Opcode opcode>
  static void issued(const isa::Instruction& /*instruction*/, Cycle /*issue*/) {}

  CodeView code;
  Progress progress;
};

/// What became of one instruction.
struct Flow {
  enum class Kind : u8 { declined, straight, taken, annulled } kind;
  const isa::Instruction* target = nullptr;
};

/// With `counts`, it keeps a Mix.
template <class Core, bool counts>
class Interpreter {
public:
  /// No instruction issues at `limit` or later.
  static Progress run(isa::Registers& registers, Core& core, u64* mix, Cycle start, Cycle limit) {
    const isa::Instruction* current = core.code.find(registers.pc.current);
    const isa::Instruction* next = core.code.find(registers.pc.next);
    if (current == nullptr || next == nullptr) {
      return {start, start, 0};
    }
    handlers[current->opcode](registers, core, current, next, start, start, limit, mix);
    return core.progress;
  }

private:
  using enum Flow::Kind;
  using Pointer = const isa::Instruction*;
  /// The whole state of a run travels in argument registers. `base` is the first cycle plus the
  /// stalls so far, so that `cycle - base` instructions have retired.
  using Handler = void(HECATON_HANDLER*)(isa::Registers&, Core&, Pointer current, Pointer next,
                                         Cycle cycle, Cycle base, Cycle limit, u64* mix);

  [[gnu::noinline]] HECATON_HANDLER static void stop(isa::Registers& r, Core& core, Pointer current,
                                                     Pointer next, Cycle cycle, Cycle base,
                                                     Cycle /*limit*/, u64* /*mix*/) {
    r.pc = {core.code.address_of(current), core.code.address_of(next)};
    core.progress.cycle = cycle;
    core.progress.retired = cycle - base;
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

  /// Runs one instruction and then `rest`, which are its neighbours. Every way on is a call of its
  /// own: were they merged, the host could not predict past a guest's branch.
  template <bool limited, isa::Opcode opcode, isa::Opcode... rest>
  [[gnu::always_inline]] HECATON_HANDLER static void handle(isa::Registers& r, Core& core,
                                                            Pointer current, Pointer next,
                                                            Cycle cycle, Cycle base, Cycle limit,
                                                            u64* mix) {
    constexpr isa::Row row = isa::table[opcode];
    constexpr bool runs = Core::runs(row);
    constexpr bool links = row.timing == isa::Timing::control && row.writes_d();
    const bool fetched = core.fetched(current);
    const Cycle issue = core.template earliest_issue<opcode>(*current, cycle);
    Flow flow{declined};
    if (runs && fetched && (!limited || issue < limit)) [[likely]] {
      flow = apply(isa::semantics_of<opcode>, r, core, current, issue);
    }
    if (flow.kind == declined) [[unlikely]] {
      core.progress.due = fetched ? issue : cycle;
      HECATON_TAIL_CALL return stop(r, core, current, next, cycle, base, limit, mix);
    }
    if constexpr (links) {
      r[current->d] = isa::return_address(core.code.address_of(current));
    }
    core.template issued<opcode>(*current, issue);
    if constexpr (counts) {
      ++mix[opcode];
    }
    base += issue + core.pace() - 1 - cycle;
    cycle = issue + core.pace();
    next += flow.kind == annulled ? 1 : 0;
    if constexpr (sizeof...(rest) > 0) {
      if (flow.kind == taken) {
        HECATON_TAIL_CALL return handle<limited, rest...>(r, core, next, flow.target, cycle, base,
                                                          limit, mix);
      }
      HECATON_TAIL_CALL return handle<limited, rest...>(r, core, next, next + 1, cycle, base, limit,
                                                        mix);
    }
    if (flow.kind == taken) {
      // A delay slot runs alone, since its neighbour is not what follows it.
      HECATON_TAIL_CALL return handlers[next->opcode](r, core, next, flow.target, cycle, base,
                                                      limit, mix);
    }
    HECATON_TAIL_CALL return handlers[next->handler](r, core, next, next + 1, cycle, base, limit,
                                                     mix);
  }

  template <isa::Opcode first, isa::Opcode second>
  HECATON_HANDLER static void pair(isa::Registers& r, Core& core, Pointer current, Pointer /*next*/,
                                   Cycle cycle, Cycle base, Cycle limit, u64* mix) {
    // Where nothing stalls, one test of the limit does for both.
    if (!Core::stalls && cycle + 2 > limit) [[unlikely]] {
      HECATON_TAIL_CALL return handlers[current->opcode](r, core, current, current + 1, cycle, base,
                                                         limit, mix);
    }
    HECATON_TAIL_CALL return handle<Core::stalls, first, second>(r, core, current, current + 1,
                                                                 cycle, base, limit, mix);
  }

  using Handlers = std::array<Handler, fusion::first_pair + fusion::pairs>;

  template <isa::Opcode... opcodes, std::size_t... pairs>
  static constexpr Handlers handlers_for(std::integer_sequence<isa::Opcode, opcodes...> /*all*/,
                                         std::index_sequence<pairs...> /*all*/) noexcept {
    using fusion::common;
    if constexpr (Core::fuses) {
      return {handle<true, opcodes>...,
              pair<common[pairs / common.size()], common[pairs % common.size()]>...};
    } else {
      return {handle<true, opcodes>..., handle<true, common[pairs / common.size()]>...};
    }
  }

  static const Handlers handlers;
};

template <class Core, bool counts>
const typename Interpreter<Core, counts>::Handlers Interpreter<Core, counts>::handlers =
    handlers_for(std::make_integer_sequence<isa::Opcode, fusion::first_pair>(),
                 std::make_index_sequence<fusion::pairs>());

/// `mix` may be null.
template <class Core>
Progress interpret(isa::Registers& registers, Core& core, u64* mix, Cycle start, Cycle limit) {
  return mix == nullptr ? Interpreter<Core, false>::run(registers, core, mix, start, limit)
                        : Interpreter<Core, true>::run(registers, core, mix, start, limit);
}

}  // namespace hecaton
