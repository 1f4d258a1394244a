#include "isa/execute.hpp"

#include <type_traits>
#include <utility>

#include "isa/table.hpp"

namespace hecaton::isa {
namespace {

Effect apply(Computes semantics, Registers& r, const Instruction& i) {
  semantics(r, i);
  r.pc.advance();
  return Retired{};
}

Effect apply(MayRaise semantics, Registers& r, const Instruction& i) {
  if (const Exception exception = semantics(r, i); exception != Exception::none) {
    return exception;
  }
  r.pc.advance();
  return Retired{};
}

Effect apply(Branches semantics, Registers& r, const Instruction& i) {
  const Branch branch = semantics(r, i);
  r[i.d] = return_address(r.pc.current);
  if (branch.taken) {
    r.pc.branch(branch_target(i, r.pc.current));
    return Retired{};
  }
  r.pc.advance();
  if (branch.likely) {
    r.pc.advance();
  }
  return Retired{};
}

Effect apply(Jumps semantics, Registers& r, const Instruction& i) {
  const Jump jump = semantics(r, i, r.pc.current);
  r[i.d] = return_address(r.pc.current);
  r.pc.branch(jump.target);
  return Retired{};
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
