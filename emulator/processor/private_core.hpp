#pragma once

#include "emulator/memory/bytes.hpp"
#include "emulator/parts/fpu.hpp"
#include "emulator/processor/config.hpp"
#include "emulator/processor/interpreter_core.hpp"

namespace hecaton {

/// The same timing as IssueStage::step, for the instructions that meet no other processor.
struct PrivateCore : InterpreterCore {
  const ProcessorConfig* config = nullptr;
  Cycle load_latency = 0;
  Cycle drained_at = 0;
  Fpu* fpu = nullptr;
  u32 id = 0;
  /// Before this cycle no other processor can ask for the FPU.
  Cycle fpu_limit = 0;

  /// Translated code leaves all that the FPU serves to the interpreter.
  static constexpr u32 declined = ~(translator::Style::bit_of(isa::Timing::fp_compare) - 1);
  static_assert(Fpu::serves(isa::Timing::fp_compare) && !Fpu::serves(isa::Timing::fp_move));

  [[nodiscard]] Cycle pace() const { return config->cycles_per_instruction; }
  [[nodiscard]] bool drained(Cycle issue) const { return drained_at <= issue; }
  [[nodiscard, gnu::always_inline]] bool admits(isa::Timing timing, Cycle issue) const {
    return !Fpu::serves(timing) || (issue < fpu_limit && fpu->is_free(timing, issue));
  }
  [[nodiscard]] bool fetched(const isa::Instruction* instruction) const {
    return resident[instruction - code.first] != 0;
  }

  [[nodiscard]] Cycle earliest_issue(const isa::Instruction& i, Cycle cycle) const {
    return std::max({cycle, scoreboard->ready(i.a), scoreboard->ready(i.b), scoreboard->ready(i.c),
                     scoreboard->ready(i.d)});
  }

  [[gnu::always_inline]] void issued(isa::Timing timing, const isa::Instruction& instruction,
                                     Cycle issue) const {
    if (Fpu::serves(timing)) {
      fpu->start(timing, config->latency_of(timing), id, issue);
    }
    if (Fpu::serves(timing) || timing == isa::Timing::multiply || timing == isa::Timing::divide) {
      scoreboard->expect(instruction.d, issue + config->latency_of(timing));
    }
  }

  [[gnu::always_inline]] bool access(isa::Registers& registers, const isa::Access& access,
                                     Cycle issue) {
    const Address address = access.first_byte();
    if (!windows[0].serves(address, access.writes()) || !access.aligned()) {
      return false;
    }
    if (access.writes()) {
      if (log == log_end || reserved->may_hold(address)) [[unlikely]] {
        return false;
      }
      u8* word = windows[0].host(align_down(address, sizeof(u64)));
      *log++ = {word, load_as<u64>(word)};
    } else {
      scoreboard->expect(access.target, issue + load_latency);
    }
    perform_plain(registers, access, windows[0].host(address));
    return true;
  }
};

}  // namespace hecaton
