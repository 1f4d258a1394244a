#pragma once

#include "emulator/memory/decoded_code.hpp"
#include "emulator/translator/frame.hpp"
#include "emulator/translator/style.hpp"

namespace hecaton {

/// The base of every core. These defaults describe one instruction per cycle; a core hides the
/// ones that it wants otherwise, and adds
///
///     bool access(isa::Registers&, const isa::Access&, Cycle issue)
///
/// which performs a plain load or store, or declines it and changes nothing. What both do to the
/// Frame is what translated code does in the core's translator::Style.
struct InterpreterCore : translator::Frame {
  /// The least time from one issue to the next.
  static constexpr Cycle pace() { return 1; }
  /// Whether a fence could pass at once.
  static bool drained(Cycle /*issue*/) { return false; }
  /// Whether it may run such an instruction in this cycle.
  static constexpr bool admits(isa::Timing /*timing*/, Cycle /*issue*/) { return true; }
  static bool fetched(const isa::Instruction* /*instruction*/) { return true; }
  static Cycle earliest_issue(const isa::Instruction& /*instruction*/, Cycle cycle) {
    return cycle;
  }
  static void issued(isa::Timing /*timing*/, const isa::Instruction& /*instruction*/,
                     Cycle /*issue*/) {}

  CodeView code;
};

}  // namespace hecaton
