#include "isa/execute.hpp"

#include <type_traits>
#include <utility>

#include "isa/advance.hpp"
#include "isa/table.hpp"

namespace hecaton::isa {
namespace {

template <class Local>
Effect apply(Local semantics, Registers& r, const Instruction& i) {
  const Exception exception = advance(semantics, r, i);
  return exception == Exception::none ? Effect(Retired{}) : exception;
}

Effect apply(Accesses semantics, Registers& r, const Instruction& i) {
  return semantics(r, i);
}

Effect apply(Requests semantics, Registers& r, const Instruction& i) {
  return semantics(r, i);
}

template <Opcode opcode>
[[gnu::flatten]] Effect execute_row(Registers& r, const Instruction& i) {
  return apply(semantics_of<opcode>, r, i);
}

template <Opcode... opcodes>
constexpr auto executors_for(std::integer_sequence<Opcode, opcodes...> /*all*/) {
  return std::array<Effect (*)(Registers&, const Instruction&), table.size()>{
      execute_row<opcodes>...};
}

constexpr auto executors = executors_for(std::make_integer_sequence<Opcode, table.size()>());

constexpr auto moves_block = [] {
  std::array<bool, table.size()> moves{};
  std::ranges::transform(table, moves.begin(), &Row::moves_block);
  return moves;
}();

}  // namespace

std::span<const Row> rows() {
  return table;
}

Effect execute(Registers& registers, const Instruction& instruction) {
  return executors[instruction.opcode](registers, instruction);
}

Timing timing_of(const Instruction& instruction) {
  return table[instruction.opcode].timing;
}

RegisterBlock block_of(const Instruction& instruction) {
  if (!moves_block[instruction.opcode]) {
    return {};
  }
  return {instruction.d == reg::sink ? instruction.b : instruction.d, instruction.p};
}

}  // namespace hecaton::isa
