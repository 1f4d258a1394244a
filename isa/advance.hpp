// Running the instructions that need nothing but their thread's registers.
#pragma once

#include "isa/row.hpp"

namespace hecaton::isa {

/// Each of these moves the program counter on, or returns an exception and changes nothing.

inline Exception advance(Computes semantics, Registers& r, const Instruction& i) {
  semantics(r, i);
  r.pc.advance();
  return Exception::none;
}

inline Exception advance(MayRaise semantics, Registers& r, const Instruction& i) {
  const Exception exception = semantics(r, i);
  if (exception == Exception::none) {
    r.pc.advance();
  }
  return exception;
}

inline Exception advance(Branches semantics, Registers& r, const Instruction& i) {
  const Branch branch = semantics(r, i);
  r[i.d] = return_address(r.pc.current);
  if (branch.taken) {
    r.pc.branch(branch_target(i, r.pc.current));
    return Exception::none;
  }
  r.pc.advance();
  if (branch.likely) {
    r.pc.advance();
  }
  return Exception::none;
}

inline Exception advance(Jumps semantics, Registers& r, const Instruction& i) {
  const Jump jump = semantics(r, i, r.pc.current);
  r[i.d] = return_address(r.pc.current);
  r.pc.branch(jump.target);
  return Exception::none;
}

}  // namespace hecaton::isa
