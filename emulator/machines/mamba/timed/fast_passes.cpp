#include "emulator/machines/mamba/timed/fast_passes.hpp"

#include <utility>

#include "isa/advance.hpp"
#include "isa/table.hpp"

namespace hecaton::mamba {
namespace {

struct Surroundings {
  Home* home;
  LocalMemory* memory;
  const CodeView* code;
  bool replies_in_time;
};

[[gnu::always_inline]] inline bool access_locally(const Surroundings& node, Context& context,
                                                  const isa::Access& access, Cycle now) {
  const Address address = access.first_byte();
  const Home& home = *node.home;
  if (!access.plain() || !home.holds(address) || !access.aligned() || !home.present(address) ||
      context.registers[isa::reg::sp] < context.stack_limit) {
    return false;
  }
  if (access.writes()
          ? home.may_be_reserved(address) || node.code->overlaps(address, access.size)
          : !node.replies_in_time || context.detached || access.target == isa::reg::sink) {
    return false;
  }
  if (!node.memory->hit(address, access.writes(), context.thread_id, now)) {
    return false;
  }
  perform_plain(context.registers, access, home.host(address));
  if (!access.writes()) {
    context.status &= ~(u64{1} << (access.target % frame_words));
  }
  context.registers.pc.advance();
  return true;
}

/// False if it declines, with nothing changed.
template <isa::Opcode opcode>
[[gnu::flatten]] bool try_row(const Surroundings& node, Context& context,
                              const isa::Instruction& instruction, Cycle now) {
  constexpr auto semantics = isa::semantics_of<opcode>;
  using Kind = std::remove_const_t<decltype(semantics)>;
  if constexpr (std::is_same_v<Kind, isa::Accesses>) {
    return access_locally(node, context, semantics(context.registers, instruction), now);
  } else if constexpr (std::is_same_v<Kind, isa::Requests>) {
    return false;
  } else {
    return isa::advance(semantics, context.registers, instruction) == isa::Exception::none;
  }
}

bool decline(const Surroundings& /*node*/, Context& /*context*/,
             const isa::Instruction& /*instruction*/, Cycle /*now*/) {
  return false;
}

using Attempt = decltype(&decline);
using Attempts = std::array<Attempt, isa::table.size()>;

template <isa::Opcode opcode>
constexpr Attempt attempt_for(bool multiplies) {
  constexpr isa::Row row = isa::table[opcode];
  if constexpr (row.uses_fpu() || row.timing == isa::Timing::divide) {
    return decline;
  } else {
    return row.timing == isa::Timing::multiply && !multiplies ? decline : try_row<opcode>;
  }
}

template <isa::Opcode... opcodes>
constexpr std::array<Attempts, 2> attempts_for(
    std::integer_sequence<isa::Opcode, opcodes...> /*all*/) {
  return {{{attempt_for<opcodes>(false)...}, {attempt_for<opcodes>(true)...}}};
}

/// By whether a multiplication takes one cycle.
constexpr auto attempts =
    attempts_for(std::make_integer_sequence<isa::Opcode, isa::table.size()>());

}  // namespace

void run_fast_passes(Core& core, Pipeline& pipeline, LocalMemory& memory, Cycle until) {
  Rotation& rotation = pipeline.rotation;
  until = std::min(until, core.probes().stepping_from());
  if (pipeline.next_pass() >= until || core.profile().has_regions()) {
    return;
  }
  const Config& config = core.config();
  const CodeView code = core.code().view();
  const Surroundings surroundings{&core.home(), &memory, &code, config.cache.hit < config.pipeline};
  const Attempts& table = attempts[config.multiply == 1 ? 1 : 0];
  const Cycle depth = pipeline.depth;
  const Cycle slack = pipeline.period() - depth;
  const bool swaps = !core.variant().ready().empty();
  const bool interrupts = core.variant().preempting();
  ThreadMixes* const mixes = core.probes().mixes;
  Cycle free_at = pipeline.free_at;
  u32 replays = pipeline.replays;
  u64 steps = 0;
  u64 stalls = 0;
  while (replays < rotation.size()) {
    const auto [context, ready_at] = rotation.front();
    const Cycle now = std::max(ready_at, free_at);
    if (now >= until || (swaps && context->passes + 1 >= context->quantum_end) ||
        (interrupts && now >= context->quantum_end)) {
      break;
    }
    if ((context->empty | context->needs | (context->status & handler_due)) == 0) [[likely]] {
      const Address pc = context->registers.pc.current;
      const isa::Instruction* instruction = code.find(pc);
      if (instruction == nullptr || !memory.fetches(pc) ||
          !table[instruction->opcode](surroundings, *context, *instruction, now)) {
        break;
      }
      ++context->thread->instructions;
      if (mixes != nullptr) {
        ++mixes->of(context->thread_id)[instruction->opcode];
      }
      replays = 0;
    } else if (context->stalled()) {
      ++stalls;
      replays = now - ready_at == slack ? replays + 1 : 0;
    } else {
      break;
    }
    ++steps;
    ++context->passes;
    rotation.pop();
    rotation.push(*context, now + depth);
    free_at = now + 1;
  }
  if (steps > 0) {
    pipeline.free_at = free_at;
    pipeline.last_active = free_at - 1;
    pipeline.replays = replays;
    core.profile().total(MESH_STEPS) += steps;
    core.profile().total(MESH_PRESENCE_STALLS) += stalls;
    core.add_instructions(steps - stalls);
  }
}

}  // namespace hecaton::mamba
