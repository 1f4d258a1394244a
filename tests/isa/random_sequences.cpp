#include "tests/isa/random_sequences.hpp"

#include <bit>
#include <cstring>
#include <set>

#include "emulator/memory/bytes.hpp"
#include "isa/execute.hpp"
#include "isa/fcsr.hpp"
#include "tests/support/encoding.hpp"

namespace hecaton::test {
namespace {

constexpr Address code_base = 0x1'2000'0000;
constexpr Address data_base = 0x1'2800'0000;
/// Points at the current State, which is loaded before a sequence and overwritten after it.
constexpr i64 state_register = 28;
/// Holds the offset of the State's memory, for the indexed loads and stores.
constexpr i64 index_register = 27;
constexpr std::size_t hi_slot = 64;
constexpr std::size_t fcsr_slot = 66;
constexpr i64 memory_offset = 67L * 8;
constexpr Address first_sequence = code_base + 1024;
constexpr std::size_t words_between = 4;

u32 transfer(const char* mnemonic, char letter, i64 number, std::size_t slot) {
  return encode(mnemonic,
                {{letter, number}, {'a', state_register}, {'i', static_cast<i64>(8 * slot)}});
}

void append(std::vector<u32>& code, const std::vector<u32>& words) {
  code.insert(code.end(), words.begin(), words.end());
}

/// Saves all but $ra, which its caller has saved, moves to the next State, and loads that.
std::vector<u32> exchange_routine() {
  std::vector<u32> save;
  std::vector<u32> load;
  for (std::size_t slot = 0; slot < 32; ++slot) {
    const auto number = static_cast<i64>(slot);
    append(save, {transfer("sdc1", 'B', number, 32 + slot)});
    append(load, {transfer("ldc1", 'D', number, 32 + slot)});
    if (number != state_register && number != isa::reg::ra) {
      append(save, {transfer("sd", 'b', number, slot)});
      append(load, {transfer("ld", 'd', number, slot)});
    }
  }
  append(save,
         {encode("mfhi", {{'d', 1}}), transfer("sd", 'b', 1, hi_slot), encode("mflo", {{'d', 1}}),
          transfer("sd", 'b', 1, hi_slot + 1), encode("cfc1", {{'d', 1}, {'u', 31}}),
          transfer("sd", 'b', 1, fcsr_slot),
          encode("daddiu", {{'d', state_register}, {'a', state_register}, {'i', sizeof(State)}}),
          transfer("ld", 'd', 1, hi_slot), encode("mthi", {{'a', 1}}),
          transfer("ld", 'd', 1, hi_slot + 1), encode("mtlo", {{'a', 1}}),
          transfer("ld", 'd', 1, fcsr_slot), encode("ctc1", {{'a', 1}, {'u', 31}})});
  append(save, load);
  append(save, {encode("jr", {{'a', 31}}), 0});
  return save;
}

std::vector<u32> constant(i64 number, u64 value) {
  std::vector<u32> words{encode("ori", {{'d', number}, {'u', static_cast<i64>(value >> 32)}})};
  for (const int shift : {16, 0}) {
    append(
        words,
        {encode("dsll", {{'d', number}, {'a', number}, {'u', 16}}),
         encode("ori", {{'d', number}, {'a', number}, {'u', static_cast<i64>(value >> shift)}})});
  }
  return words;
}

i64 jump_field(Address target) {
  return static_cast<i64>(target / 4);
}

bool takes_words(std::string_view mnemonic) {
  static const std::set<std::string_view> word_operations = {
      "add",  "addu", "addi",  "addiu", "sub",  "subu",  "mul", "mult", "multu",
      "div",  "divu", "madd",  "maddu", "msub", "msubu", "srl", "srlv", "sra",
      "srav", "rotr", "rotrv", "clz",   "clo",  "wsbh",  "ext", "ins"};
  return word_operations.contains(mnemonic);
}

}  // namespace

std::string program_of(const std::vector<Sequence>& sequences) {
  constexpr Address routine = code_base + 64;
  std::vector<u32> code = constant(state_register, data_base);
  append(code, {encode("j", {{'u', jump_field(first_sequence)}}), 0});
  code.resize((routine - code_base) / 4);
  append(code, exchange_routine());
  code.resize((first_sequence - code_base) / 4);

  const std::vector<u32> between = {transfer("sd", 'b', 31, 31),
                                    encode("jal", {{'u', jump_field(routine)}}), 0,
                                    transfer("ld", 'd', 31, 31)};
  std::vector<State> states(1);
  for (const Sequence& sequence : sequences) {
    append(code, between);
    append(code, sequence.words);
    states.push_back(sequence.start);
  }
  states.emplace_back();
  append(code, between);
  for (const auto& [number, value] : {std::pair<i64, u64>{2, 5001},
                                      {4, 1},
                                      {5, data_base + sizeof(State)},
                                      {6, sequences.size() * sizeof(State)}}) {
    append(code, constant(number, value));
  }
  append(code, {encode("syscall"), encode("ori", {{'d', 2}, {'u', 5205}}),
                encode("ori", {{'d', 4}}), encode("syscall")});
  return elf_image({{code_base, bytes_of(code), 0, true}, {data_base, bytes_of(states)}});
}

std::vector<const isa::Row*> SequenceGenerator::comparable_rows() {
  std::vector<const isa::Row*> rows;
  for (const isa::Row& row : isa::rows().subspan(1)) {
    if (row.extension == isa::Features::none && row.mnemonic != "syscall" &&
        row.mnemonic != "rdhwr") {
      rows.push_back(&row);
    }
  }
  return rows;
}

u64 SequenceGenerator::integer() {
  const u64 near_power = (u64{1} << random_.below(64)) + random_.below(3) - 1;
  const std::array<u64, 8> choices = {0,
                                      random_.below(70) - 4,
                                      near_power,
                                      0 - near_power,
                                      0x7fff'ffff + random_.below(2),
                                      random_.next(),
                                      random_.next() >> random_.below(64),
                                      (u64{1} << 63) - random_.below(2)};
  const u64 value = choices.at(random_.below(choices.size()));
  return random_.below(3) == 0 ? value : sign_extend(value, 32);
}

u64 SequenceGenerator::floating() {
  const isa::soft::Format format =
      random_.below(2) == 0 ? isa::soft::binary32 : isa::soft::binary64;
  const auto bias = static_cast<u64>(format.bias());
  const std::array<u64, 8> exponents = {0,
                                        random_.below(4),
                                        bias + random_.below(5) - 2,
                                        bias + random_.below(5) - 2,
                                        bias + (random_.below(2) * 32) + 29 + random_.below(4),
                                        (random_.below(2) * bias) + (bias / 2) + random_.below(3),
                                        (2 * bias) + 1 - random_.below(3),
                                        random_.below((2 * bias) + 2)};
  const std::array<u64, 5> fractions = {0, random_.below(3), ~random_.below(3), random_.next(),
                                        random_.next() << random_.below(format.fraction_bits)};
  const u64 value = (random_.next() & format.sign()) |
                    (exponents.at(random_.below(exponents.size())) << format.fraction_bits) |
                    (fractions.at(random_.below(fractions.size())) & (format.hidden_bit() - 1));
  return random_.below(12) == 0 ? integer() : merge(random_.next(), value, low_bits(format.bits()));
}

State SequenceGenerator::state() {
  State drawn{};
  for (std::size_t slot = 1; slot < drawn.size(); ++slot) {
    drawn[slot] = slot >= 32 && slot < 64 ? floating() : integer();
  }
  drawn[index_register] = memory_offset;
  namespace fcsr = isa::fcsr;
  const u32 rare = random_.below(8) == 0 ? fcsr::enables | fcsr::flush_to_zero : 0;
  const u32 rounding = random_.below(2) == 0 ? fcsr::rounding : 0;
  drawn[fcsr_slot] = random_.next() & (fcsr::conditions | fcsr::flags | rounding | rare);
  return drawn;
}

u32 SequenceGenerator::draw(const isa::Row& row) {
  auto word = static_cast<u32>(
      merge(random_.next(), row.fixed_value(), row.fixed_bits() | row.bits_of("-")));
  const auto set = [&](char letter, i64 value) { word = with_field(row, word, letter, value); };
  for (const char letter : {'d', 'm'}) {
    const auto number = static_cast<i64>(random_.below(30));
    set(letter, number < index_register ? number : number + 2);
  }
  if (random_.below(2) == 0) {
    set('i', static_cast<i64>(integer()));
  }
  if (row.timing == isa::Timing::memory || row.mnemonic == "synci") {
    set('a', state_register);
    set('c', index_register);
    set('i', memory_offset + static_cast<i64>(random_.below(32)));
  } else if (row.mnemonic == "cfc1" || row.mnemonic == "ctc1") {
    set('u', std::array{25, 26, 28, 31}.at(random_.below(4)));
  }
  return word;
}

/// Gives a branch a delay slot and an instruction to skip, and an `sc` its `ll`.
std::vector<u32> SequenceGenerator::in_context(const isa::Row& row, u32 word, Address pc) {
  if (row.mnemonic == "sc" || row.mnemonic == "scd") {
    const i64 offset = decoder_.decode(word).immediate;
    return {encode(row.mnemonic == "sc" ? "ll" : "lld",
                   {{'d', 1}, {'a', state_register}, {'i', offset}}),
            word};
  }
  if (row.timing != isa::Timing::control) {
    return {word};
  }
  std::vector<u32> words;
  if (std::holds_alternative<isa::Jumps>(row.semantics) && row.reads_a()) {
    words = constant(1, pc + (8 * isa::instruction_bytes));
    word = with_field(row, word, 'a', 1);
  }
  word = with_field(row, with_field(row, word, 'i', 2), 'u', jump_field(pc + 12));
  append(words, {word, draw(row_named("daddiu")), draw(row_named("xori"))});
  return words;
}

bool SequenceGenerator::is_predictable(const isa::Row& row, u32 word) const {
  const isa::Instruction i = decoder_.decode(word);
  const auto is_word = [&](isa::Register number) {
    return registers_[number] == sign_extend(registers_[number], 32);
  };
  if (row.timing == isa::Timing::memory) {
    const isa::Access access = std::get<isa::Accesses>(row.semantics)(registers_, i);
    return access.aligned();
  }
  if (row.mnemonic == "ctc1") {
    const std::map<i32, u64> defined = {
        {25, 0xff}, {26, 0x3f07c}, {28, 0xf87}, {31, ~u64{0x7c0000}}};
    return (registers_[i.a] & ~defined.at(i.immediate)) == 0;
  }
  if (row.implicit == isa::Implicit::links) {
    return i.a != isa::reg::ra;
  }
  return !takes_words(row.mnemonic) ||
         (is_word(i.a) && is_word(i.b) && (row.mnemonic != "ins" || is_word(i.d)));
}

bool SequenceGenerator::completes(const std::vector<u32>& words) {
  const Address first = registers_.pc.current;
  while (registers_.pc.current < first + (4 * words.size())) {
    const isa::Effect effect =
        isa::execute(registers_, decoder_.decode(words.at((registers_.pc.current - first) / 4)));
    if (std::holds_alternative<isa::Exception>(effect)) {
      return false;
    }
    if (const auto* access = std::get_if<isa::Access>(&effect)) {
      const u64 offset = access->first_byte() - registers_[state_register] - memory_offset;
      perform_plain(registers_, *access, &memory_.at(offset));
      registers_[access->writes() ? access->target : isa::reg::sink] = 1;
    }
    if (!std::holds_alternative<isa::Retired>(effect)) {
      registers_.pc.advance();
    }
  }
  return true;
}

void SequenceGenerator::add_sequence() {
  Sequence sequence{state(), {}};
  std::copy_n(sequence.start.begin(), fcsr_slot, registers_.values.begin());
  std::memcpy(memory_.data(), &sequence.start[fcsr_slot + 1], memory_.size());
  registers_.fcsr = static_cast<u32>(sequence.start[fcsr_slot]);
  registers_[state_register] = data_base + ((completing_.size() + 1) * sizeof(State));
  registers_.pc = isa::ProgramCounter::at(first_sequence + (4 * (code_words_ + words_between)));

  for (u64 left = 1 + random_.below(6); left > 0;) {
    const isa::Row& row = *rows_[random_.below(rows_.size())];
    const u32 word = draw(row);
    if (!is_predictable(row, word)) {
      continue;
    }
    const std::vector<u32> words = in_context(row, word, registers_.pc.current);
    append(sequence.words, words);
    ++drawn_[&row];
    if (!completes(words)) {
      // It will run alone, at another address.
      if (sequence.words == words && raising_.count(row.mnemonic) < 2) {
        raising_.emplace(row.mnemonic, sequence);
      }
      return;
    }
    --left;
  }
  code_words_ += words_between + sequence.words.size();
  completing_.push_back(std::move(sequence));
}

}  // namespace hecaton::test
