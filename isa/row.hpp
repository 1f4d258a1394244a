#pragma once

#include <span>
#include <string_view>
#include <variant>

#include "isa/access.hpp"
#include "isa/effects.hpp"
#include "isa/features.hpp"
#include "isa/instruction.hpp"

namespace hecaton::isa {

/// A machine description gives each class its latency.
enum class Timing : u8 {
  alu,
  control,
  multiply,
  divide,
  memory,
  system,
  fp_move,
  fp_compare,
  fp_add,
  fp_multiply,
  fp_convert,
  fp_multiply_add,
  fp_divide,
  fp_root,
};

constexpr unsigned timing_classes = static_cast<unsigned>(Timing::fp_root) + 1;

/// Registers that an instruction uses without naming them. HI stands for the pair with LO.
enum class Implicit : u8 { none, links, reads_hi, writes_hi };

using Computes = void (*)(Registers&, const Instruction&);
/// On an exception nothing has changed, so the instruction can be run again.
using MayRaise = Exception (*)(Registers&, const Instruction&);
using Branches = Branch (*)(const Registers&, const Instruction&);
using Jumps = Jump (*)(const Registers&, const Instruction&, Address pc);
using Accesses = Access (*)(const Registers&, const Instruction&);
using Requests = Request (*)(const Registers&, const Instruction&);
using Semantics = std::variant<Computes, MayRaise, Branches, Jumps, Accesses, Requests>;

/// One instruction.
///
/// `pattern` spells the word from bit 31 down, with 0 and 1 for fixed bits and a letter for each
/// bit of a field. `operands` is the assembly syntax, in the same letters.
///
///   a b c   source registers        A B C   floating-point source registers
///   d e     destination registers   D       floating-point destination register
///   m       both b and d            -       a bit that means nothing
///   i       signed immediate        u       unsigned immediate
///   p       a small number          k       p as a condition code     n   p less one
struct Row {
  std::string_view mnemonic;
  std::string_view pattern;
  std::string_view operands;
  Timing timing = Timing::alu;
  Semantics semantics;
  Implicit implicit = Implicit::none;
  /// The feature that adds it to MIPS64, if any.
  Features extension = Features::none;

  /// The bits of the word where the pattern has one of `letters`.
  [[nodiscard]] constexpr u32 bits_of(std::string_view letters) const {
    u32 bits = 0;
    for (const char symbol : pattern) {
      if (symbol != ' ') {
        bits = (bits << 1) | (letters.find(symbol) != std::string_view::npos ? 1 : 0);
      }
    }
    return bits;
  }
  [[nodiscard]] constexpr u32 fixed_bits() const { return bits_of("01"); }
  [[nodiscard]] constexpr u32 fixed_value() const { return bits_of("1"); }

  [[nodiscard]] constexpr bool reads_a() const { return bits_of("aA") != 0; }
  [[nodiscard]] constexpr bool reads_b() const { return bits_of("bBm") != 0; }
  [[nodiscard]] constexpr bool reads_c() const {
    return bits_of("cC") != 0 || implicit == Implicit::reads_hi;
  }
  [[nodiscard]] constexpr bool writes_d() const {
    return bits_of("dDm") != 0 || implicit == Implicit::links || implicit == Implicit::writes_hi;
  }
  [[nodiscard]] constexpr bool moves_block() const { return bits_of("n") != 0; }
  [[nodiscard]] constexpr bool uses_fpu() const {
    return timing >= Timing::fp_move || bits_of("ABCDk") != 0;
  }

  [[nodiscard]] constexpr bool extends(Features machine) const { return has(machine, extension); }
  [[nodiscard]] constexpr bool exists_on(Features machine) const {
    if (extension != Features::none) {
      return extends(machine);
    }
    return has(machine, Features::fpu) || !uses_fpu();
  }
};

/// Every row, indexed by opcode. Only code that is compiled once per row needs table.hpp.
std::span<const Row> rows();

}  // namespace hecaton::isa
