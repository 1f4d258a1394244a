#include "isa/syntax.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cctype>

namespace hecaton::isa {
namespace {

constexpr std::string_view register_letters = "abcdem";

constexpr std::array<std::string_view, 32> n64_names = {
    "zero", "at", "v0", "v1", "a0", "a1", "a2", "a3", "a4", "a5", "a6",
    "a7",   "t0", "t1", "t2", "t3", "s0", "s1", "s2", "s3", "s4", "s5",
    "s6",   "s7", "t8", "t9", "k0", "k1", "gp", "sp", "fp", "ra"};

bool is_field(char symbol) {
  return std::isalpha(static_cast<unsigned char>(symbol)) != 0;
}

std::string operand_text(const Row& row, const Instruction& instruction, u32 word, char letter) {
  const u32 bits = row.bits_of({&letter, 1});
  const u32 value = (word & bits) >> std::countr_zero(bits);
  if (register_letters.find(letter) != std::string_view::npos) {
    return fmt::format("${}", value);
  }
  switch (letter) {
    case 'i':
    case 'u':
      return std::to_string(instruction.immediate);
    case 'p':
    case 'n':
      return std::to_string(instruction.p);
    case 'k':
      return fmt::format("$fcc{}", value);
    default:
      return fmt::format("$f{}", value);
  }
}

/// A macro sees its operands as text, so each way to write a register becomes a quoted symbol.
std::string register_symbols() {
  std::string text;
  for (std::size_t number = 0; number < n64_names.size(); ++number) {
    for (const std::string& name : {std::to_string(number), std::string(n64_names[number])}) {
      text += fmt::format(
          ".set \".Lregister${0}\", {1}\n"
          ".set \".Laddress(${0})\", {1}\n"
          ".set \".Laddress0(${0})\", {1}\n",
          name, number);
    }
  }
  return text;
}

struct MacroOperand {
  std::string check;
  std::string value;
};

MacroOperand macro_operand(const Row& row, std::size_t position) {
  const char letter = row.operands[position];
  if (register_letters.find(letter) != std::string_view::npos) {
    const bool address = position > 0 && row.operands[position - 1] == '(';
    const std::string symbol =
        fmt::format(R"(".L{}\{}")", address ? "address" : "register", letter);
    return {fmt::format(".ifndef {}\n.error \"{}: expected {}, not '\\{}'\"\n.exitm\n.endif\n",
                        symbol, row.mnemonic,
                        address ? "a register in parentheses" : "a general register", letter),
            symbol};
  }
  const u32 least = letter == 'n' ? 1 : 0;
  const u32 most = least + (1U << std::popcount(row.bits_of({&letter, 1}))) - 1;
  return {fmt::format(".if (\\{0}) < {1} || (\\{0}) > {2}\n"
                      ".error \"{3}: expected a number from {1} to {2}\"\n.exitm\n.endif\n",
                      letter, least, most, row.mnemonic),
          fmt::format("((\\{}) - {})", letter, least)};
}

std::string block_check(const Row& row) {
  const std::string first = row.writes_d() ? R"(".Lregister\d")" : R"(".Lregister\b")";
  const int lowest = row.writes_d() ? 1 : 0;
  return fmt::format(
      ".if {0} < {1} || {0} + (\\n) > 32\n"
      ".error \"{2}: the registers must lie between ${1} and $31\"\n.exitm\n.endif\n",
      first, lowest, row.mnemonic);
}

std::string macro(const Row& row) {
  std::string parameters;
  std::string checks;
  std::string word = fmt::format("{:#x}", row.fixed_value());
  for (std::size_t position = 0; position < row.operands.size(); ++position) {
    const char letter = row.operands[position];
    if (is_field(letter)) {
      const MacroOperand operand = macro_operand(row, position);
      parameters += fmt::format("{} {}:req", parameters.empty() ? "" : ",", letter);
      checks += operand.check;
      word +=
          fmt::format(" | ({} << {})", operand.value, std::countr_zero(row.bits_of({&letter, 1})));
    }
  }
  if (row.moves_block()) {
    checks += block_check(row);
  }
  return fmt::format(".macro {}{}\n{}.word {}\n.endm\n", row.mnemonic, parameters, checks, word);
}

}  // namespace

std::string to_assembly(const Instruction& instruction, u32 word) {
  const Row& row = rows()[instruction.opcode];
  std::string text(row.mnemonic);
  if (!row.operands.empty()) {
    text += ' ';
  }
  for (const char symbol : row.operands) {
    text +=
        is_field(symbol) ? operand_text(row, instruction, word, symbol) : std::string(1, symbol);
  }
  return text;
}

std::string extension_macros(Features features) {
  std::string text = ".ifndef \".Lregister$0\"\n" + register_symbols();
  for (const Row& row : rows()) {
    if (row.extends(features)) {
      text += macro(row);
    }
  }
  return text + ".endif\n";
}

}  // namespace hecaton::isa
