#include "isa/decoder.hpp"

#include <bit>

namespace hecaton::isa {
namespace {

constexpr unsigned major_shift = 26;
constexpr std::string_view field_letters = "abcdeABCDmiupkn";

Register destination(u8 number) {
  return number == reg::zero ? reg::sink : number;
}

void assign(Instruction& instruction, u32 word, char letter, u32 bits) {
  const u32 value = (word & bits) >> std::countr_zero(bits);
  const auto number = static_cast<u8>(value);
  const auto either = static_cast<Register>(letter < 'a' ? reg::f0 + number : number);
  switch (letter) {
    case 'a':
    case 'A':
      instruction.a = either;
      break;
    case 'b':
    case 'B':
      instruction.b = either;
      break;
    case 'c':
    case 'C':
      instruction.c = either;
      break;
    case 'd':
    case 'D':
      instruction.d = destination(either);
      break;
    case 'e':
      instruction.e = destination(number);
      break;
    case 'm':
      instruction.b = number;
      instruction.d = destination(number);
      break;
    case 'i':
      instruction.immediate =
          static_cast<i32>(sign_extend(value, static_cast<unsigned>(std::popcount(bits))));
      break;
    case 'u':
      instruction.immediate = static_cast<i32>(value);
      break;
    case 'n':
      instruction.p = static_cast<u8>(number + 1);
      break;
    default:
      instruction.p = number;
      break;
  }
}

void assign_implicit(Instruction& instruction, Implicit implicit) {
  switch (implicit) {
    case Implicit::links:
      instruction.d = reg::ra;
      break;
    case Implicit::reads_hi:
      instruction.c = reg::hi;
      break;
    case Implicit::writes_hi:
      instruction.d = reg::hi;
      break;
    case Implicit::none:
      break;
  }
}

/// A block may not pass $31, nor load $zero.
bool block_fits(const Row& row, const Instruction& instruction) {
  const Register first = row.writes_d() ? instruction.d : instruction.b;
  return first + instruction.p <= reg::f0;
}

}  // namespace

Decoder::Decoder(Features features) {
  for (std::size_t index = 1; index < rows().size(); ++index) {
    const Row& row = rows()[index];
    if (!row.exists_on(features)) {
      continue;
    }
    Candidate candidate{row.fixed_bits(), row.fixed_value(), static_cast<Opcode>(index), {}};
    for (const char& letter : field_letters) {
      if (row.pattern.find(letter) != std::string_view::npos) {
        candidate.fields.push_back({letter, row.bits_of({&letter, 1})});
      }
    }
    candidates_[row.fixed_value() >> major_shift].push_back(std::move(candidate));
  }
}

Instruction Decoder::decode(u32 word) const {
  for (const Candidate& candidate : candidates_[word >> major_shift]) {
    if ((word & candidate.fixed_bits) != candidate.fixed_value) {
      continue;
    }
    const Row& row = rows()[candidate.opcode];
    Instruction instruction{.opcode = candidate.opcode};
    bool legal = true;
    for (const Field& field : candidate.fields) {
      assign(instruction, word, field.letter, field.bits);
      legal = legal && (field.letter != 'n' || block_fits(row, instruction));
    }
    assign_implicit(instruction, row.implicit);
    return legal ? instruction : Instruction{};
  }
  return {};
}

}  // namespace hecaton::isa
