// Every cell of Chadwick's Figures 4.2 to 4.4 and Listings 4.1 to 4.4, on a node's real memory.
#include "emulator/machines/mamba/home.hpp"
#include "isa/decoder.hpp"
#include "isa/execute.hpp"
#include "tests/support/check.hpp"
#include "tests/support/encoding.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

using mamba::Reply;
using mamba::Word;

constexpr Address word_address = mamba::base_of(0) + 4096;
constexpr Address own = mamba::base_of(1) + 64;
constexpr Address waiter = mamba::base_of(2) + 72;
constexpr u64 held = 0x1122'3344'5566'7788;
constexpr u64 stored = 0xabcd;

constexpr Word present{true, held};
constexpr Word vacant{false, 1};
constexpr Word awaited{false, waiter};

struct Cell {
  Word after;
  Reply reply = Reply::none;
  Address to = own;
  u64 data = 0;
};

constexpr Cell data(Word after, u64 value) {
  return {after, Reply::data, own, value};
}

constexpr Cell quiet(Word after) {
  return {after, Reply::exception};
}

constexpr Cell handled(Word after) {
  return {after, Reply::exception_with_handler};
}

void check_row(std::string_view mnemonic, const std::array<Cell, 3>& cells) {
  const isa::Row& row = row_named(mnemonic);
  u32 word = with_field(row, row.fixed_value(), 'a', 4);
  for (const char letter : {'b', 'd', 'm'}) {
    word = row.bits_of({&letter, 1}) != 0 ? with_field(row, word, letter, 5) : word;
  }
  isa::Registers registers;
  registers[4] = word_address;
  registers[5] = stored;
  const auto access = std::get<isa::Access>(
      isa::execute(registers, isa::Decoder(features_of("mamba")).decode(word)));

  for (std::size_t column = 0; column < cells.size(); ++column) {
    std::vector<u8> bytes(8192);
    mamba::Home home(0, bytes.data(), bytes.size());
    home.write(word_address, std::array{present, vacant, awaited}.at(column));
    const mamba::Response response = home.perform({access, row.writes_d() ? own : 0}).response;
    const Cell& cell = cells.at(column);
    INFO(mnemonic, ", column ", column);
    CHECK(Word{home.present(word_address), home.read(word_address)} == cell.after);
    CHECK(response.kind == cell.reply);
    CHECK((cell.reply == Reply::none || response.to == cell.to));
    CHECK((cell.reply != Reply::data || response.value == cell.data));
  }
}

TEST_CASE("a load reads a present word, waits on an empty one, and excepts behind a waiter") {
  check_row("ld", {data(present, held), Cell{{false, own}}, handled(awaited)});
  check_row("ldnr", {data(present, held), Cell{{false, own}}, quiet(awaited)});
}

TEST_CASE("a vacating load takes a present word, and excepts quietly on an empty one") {
  check_row("vl", {data(vacant, held), quiet(vacant), quiet(awaited)});
}

TEST_CASE("a store fills a word, and forwards to its waiter") {
  const Word filled{true, stored};
  for (const char* mnemonic : {"sd", "sda"}) {
    check_row(mnemonic, {Cell{filled}, Cell{filled}, Cell{filled, Reply::data, waiter, stored}});
  }
}

TEST_CASE("tas and tac return the old bit, and except behind a waiter") {
  check_row("tas", {data(present, 1), data({true, 1}, 0), handled(awaited)});
  check_row("tac", {data(vacant, 1), data(vacant, 0), handled(awaited)});
}

TEST_CASE("a narrow, partial or linked load of an empty word excepts") {
  for (const auto& [mnemonic, value] : {std::pair<const char*, u64>{"lbu", 0x88},
                                        {"lb", ~u64{0x77}},
                                        {"lh", 0x7788},
                                        {"lw", 0x5566'7788},
                                        {"ldr", held},
                                        {"lld", held}}) {
    check_row(mnemonic, {data(present, value), handled(vacant), handled(awaited)});
  }
}

TEST_CASE("a narrow store fills a word, and sends its waiter a read exception") {
  check_row("sh",
            {Cell{{true, 0x1122'3344'5566'abcd}}, Cell{{true, stored}},
             Cell{{true, merge(waiter, stored, 0xffff)}, Reply::exception_with_handler, waiter}});
}

TEST_CASE("an sc with no reservation leaves any word alone") {
  check_row("scd", {data(present, 0), data(vacant, 0), data(awaited, 0)});
}

}  // namespace
}  // namespace hecaton::test
