// Every row of the table, translated, against its semantics.
#include "emulator/engine/random.hpp"
#include "emulator/memory/bytes.hpp"
#include "emulator/processor/untimed_engine.hpp"
#include "emulator/translator/block.hpp"
#include "emulator/translator/emitters.hpp"
#include "isa/execute.hpp"
#include "isa/syntax.hpp"
#include "tests/support/check.hpp"
#include "tests/support/encoding.hpp"

namespace hecaton::test {
namespace {

constexpr Address rig_code = 0x1'0000'0000;
constexpr u64 code_bytes = 256;
constexpr Address entry = rig_code + (code_bytes / 2);
constexpr Address rig_data = 0x2'0000'0000;
using Data = std::array<u8, PageCache::page_bytes>;
/// Accesses aim at the first few bytes, and only those are random.
constexpr u64 aimed_bytes = 64;

u64 edgy_value(Random& random) {
  const u64 power = u64{1} << random.below(64);
  const std::array<u64, 8> choices = {random.next(),
                                      sign_extend(random.next(), 32),
                                      power,
                                      -power,
                                      power - 1,
                                      random.below(3) - 1,
                                      random.below(70),
                                      sign_extend(power, 32)};
  return choices.at(random.below(choices.size()));
}

/// Few registers are drawn, so that they often coincide. Some live in host registers, some not.
u32 random_word(Random& random, const isa::Row& row) {
  auto word = static_cast<u32>(merge(random.next(), row.fixed_value(), row.fixed_bits()));
  for (const char letter : std::string_view("abcdmABCD")) {
    constexpr std::array<i64, 7> numbers = {0, 1, 2, 9, 10, 29, 31};
    if (row.bits_of({&letter, 1}) != 0) {
      word = with_field(row, word, letter, numbers.at(random.below(numbers.size())));
    }
  }
  if (row.timing == isa::Timing::control && row.bits_of("i") != 0) {
    return with_field(row, word, 'i', static_cast<i64>(random.below(16)) + 2);
  }
  if (row.timing == isa::Timing::control && row.bits_of("u") != 0) {
    return with_field(row, word, 'u', static_cast<i64>(random.below(16)));
  }
  return row.bits_of("i") != 0 && random.below(4) == 0 ? with_field(row, word, 'i', 0) : word;
}

/// A few instructions among illegal ones, and a little data.
class Rig {
public:
  Rig() : memory_(allocate(), Reservations(1, 1), isa::Features::all) {
    memory_.code().cover(memory_.space(), rig_code, code_bytes);
    memory_.write(rig_code, std::vector<u8>(code_bytes, 0xec));
    engine_ = std::make_unique<UntimedEngine>(
        memory_, Launch{.settings = {.translation = {.threshold = 1}}}, false);
  }

  [[nodiscard]] const CodeView& code() const { return memory_.code().view(); }
  [[nodiscard]] u64 translations() const { return engine_->shortcuts().translations; }
  void place(const std::array<u32, 2>& words) {
    memory_.write(entry, std::bit_cast<std::array<u8, sizeof words>>(words));
  }

  /// Returns how many instructions retired. The data is reached through the window or a page.
  u64 run_translated(isa::Registers& registers, Data& data, bool through_window, Mix& mix) {
    engine_->pages().forget(rig_data);
    for (const bool write : {false, true}) {
      if (!through_window) {
        engine_->pages().add(rig_data, data.data(), write);
      }
    }
    const auto window =
        translator::Window::onto(rig_data, through_window ? data.size() : 0, data.data());
    const Progress progress = engine_->run({&registers, window, 0, mix.data()}, 0, 100);
    return progress.retired;
  }

  /// The same by the semantics alone.
  u64 run_semantics(isa::Registers& registers, Data& data, Mix& mix) const {
    for (u64 retired = 0;; ++retired) {
      const isa::Instruction* instruction = code().find(registers.pc.current);
      if (instruction == nullptr) {
        return retired;
      }
      const isa::Effect effect = isa::execute(registers, *instruction);
      const auto* access = std::get_if<isa::Access>(&effect);
      if (access != nullptr && access->aligned() && access->address - rig_data < data.size()) {
        perform_plain(registers, *access, &data.at(access->first_byte() - rig_data));
        registers.pc.advance();
      } else if (translator::is_fence(*instruction)) {
        registers.pc.advance();
      } else if (!std::holds_alternative<isa::Retired>(effect)) {
        return retired;
      }
      ++mix[instruction->opcode];
    }
  }

private:
  static AddressSpace allocate() {
    AddressSpace space;
    space.map(rig_code, code_bytes);
    return space;
  }

  Memory memory_;
  std::unique_ptr<UntimedEngine> engine_;
};

/// Points the base of an access into the data, and the target of a jump into the code.
void aim(isa::Registers& registers, const isa::Instruction& i, Random& random) {
  const isa::Row& row = isa::rows()[i.opcode];
  if (i.a == isa::reg::zero || random.below(8) == 0) {
    return;
  }
  if (row.timing == isa::Timing::memory && i.a != i.c) {
    const u64 offset =
        random.below(aimed_bytes) & ~low_bits(static_cast<unsigned>(random.below(4)));
    registers[i.a] = rig_data + offset - i.wide_immediate() - registers[i.c];
  } else if (std::holds_alternative<isa::Jumps>(row.semantics)) {
    registers[i.a] = rig_code + (random.below(16) * isa::instruction_bytes);
  }
}

/// False if the first word is not one that can be translated.
bool check_pair(Rig& rig, const std::array<u32, 2>& words, Random& random) {
  rig.place(words);
  const isa::Instruction* first = rig.code().at(entry);
  if (!translator::can_translate(static_cast<u32>(rig.code().index_of(entry)), rig.code(), {})) {
    return false;
  }
  isa::Registers expected{.fcsr = static_cast<u32>(random.next()) & 0xfe80'0003,
                          .thread_pointer = random.next(),
                          .pc = isa::ProgramCounter::at(entry)};
  std::generate(expected.values.begin() + 1, expected.values.end(),
                [&] { return edgy_value(random); });
  aim(expected, first[1], random);
  aim(expected, first[0], random);
  Data expected_data{};
  std::generate_n(expected_data.begin(), aimed_bytes,
                  [&] { return static_cast<u8>(random.next()); });
  isa::Registers actual = expected;
  Data actual_data = expected_data;
  Mix expected_mix(isa::rows().size());
  Mix actual_mix = expected_mix;

  INFO(isa::to_assembly(first[0], words[0]), "; ", isa::to_assembly(first[1], words[1]));
  const u64 retired = rig.run_translated(actual, actual_data, random.below(2) == 0, actual_mix);
  REQUIRE(retired == rig.run_semantics(expected, expected_data, expected_mix));
  actual[isa::reg::sink] = expected[isa::reg::sink];
  REQUIRE(actual.values == expected.values);
  REQUIRE(actual.pc == expected.pc);
  REQUIRE(actual.fcsr == expected.fcsr);
  REQUIRE(actual_data == expected_data);
  REQUIRE(actual_mix == expected_mix);
  return true;
}

TEST_CASE("each row that is translated does what its semantics do" *
          doctest::skip(!host_translates)) {
  const auto rig = std::make_unique<Rig>();
  Random random(1);
  u64 checked = 0;
  for (isa::Opcode opcode = 1; opcode < isa::rows().size(); ++opcode) {
    const isa::Row& row = isa::rows()[opcode];
    const bool has_emitter =
        translator::emitter_of(opcode) != nullptr || translator::branch_test_of(opcode) != nullptr;
    const bool own_code =
        has_emitter || row.timing == isa::Timing::memory || row.timing == isa::Timing::control;
    const u64 before = checked;
    for (int sample = 0; sample < (own_code ? 400 : 40); ++sample) {
      constexpr std::array followers = {"daddiu", "or", "ld", "sw", "teq"};
      const isa::Row& follower = row_named(followers.at(random.below(followers.size())));
      checked += check_pair(*rig, {random_word(random, row), random_word(random, follower)}, random)
                     ? 1
                     : 0;
    }
    INFO(row.mnemonic);
    CHECK((checked > before || !has_emitter));
  }
  CHECK(checked > 40'000);
  CHECK(rig->translations() > checked * 9 / 10);
}

}  // namespace
}  // namespace hecaton::test
