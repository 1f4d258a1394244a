#include "emulator/translator/emitters.hpp"

#include <algorithm>
#include <vector>

#include "isa/fcsr.hpp"

namespace hecaton::translator {
namespace {

using isa::Instruction;
using x86::CondCode;
using x86::rax;
using x86::rcx;
using x86::rdx;
namespace Inst = x86::Inst;
namespace reg = isa::reg;

constexpr unsigned word = 4;
constexpr unsigned doubleword = 8;

/// Word operations leave their results sign-extended.
void write_result(Assembly& a, isa::Register d, const x86::Gp& value, unsigned bytes) {
  if (bytes == word) {
    a.write_word(d, value);
  } else {
    a.write(d, value);
  }
}

void copy(Assembly& a, isa::Register d, isa::Register source, unsigned bytes = doubleword) {
  write_result(a, d, a.read(source, a.host_or(d, rax)), bytes);
}

template <Inst::Id operation, unsigned bytes = doubleword>
void two_registers(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  if (i.b == reg::zero && operation != Inst::kIdAnd && operation != Inst::kIdImul) {
    copy(a, i.d, i.a, bytes);
    return;
  }
  const bool swaps = i.d == i.b && operation != Inst::kIdSub;
  const isa::Register second = swaps ? i.a : i.b;
  const x86::Gp result = i.d == second ? x86::Gp(rax) : a.host_or(i.d, rax);
  a.load(result, swaps ? i.b : i.a);
  a.emit(operation, sized(result, bytes), a.operand(second, bytes));
  write_result(a, i.d, result, bytes);
}

template <Inst::Id operation, unsigned bytes = doubleword, i32 offset = 0>
void with_immediate(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  if (i.immediate + offset == 0 && operation != Inst::kIdAnd) {
    copy(a, i.d, i.a, bytes);
    return;
  }
  const x86::Gp result = a.host_or(i.d, rax);
  a.load(result, i.a);
  a.emit(operation, sized(result, bytes), asmjit::Imm(i.immediate + offset));
  write_result(a, i.d, result, bytes);
}

template <unsigned bytes>
void add_immediate(Site& site, const Instruction& i) {
  if (i.a == reg::zero) {
    site.assembly().write_constant(i.d, i.wide_immediate());
  } else {
    with_immediate<Inst::kIdAdd, bytes>(site, i);
  }
}

/// The host takes the amount modulo the width, just as MIPS does.
template <Inst::Id operation, unsigned bytes>
void shift_by_register(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  const x86::Gp result = a.host_or(i.d, rax);
  a.load(rcx, i.b);
  a.load(result, i.a);
  a.emit(operation, sized(result, bytes), x86::cl);
  write_result(a, i.d, result, bytes);
}

void nor(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  a.load(rax, i.a);
  a.emit(Inst::kIdOr, rax, a.operand(i.b));
  a.not_(rax);
  a.write(i.d, rax);
}

void lui(Site& site, const Instruction& i) {
  site.assembly().write_constant(i.d, sign_extend(i.wide_immediate() << 16, 32));
}

template <bool immediate>
void compare_operands(Assembly& a, const Instruction& i) {
  if (immediate) {
    a.emit(Inst::kIdCmp, a.operand(i.a), asmjit::Imm(i.immediate));
  } else {
    a.compare(i.a, i.b);
  }
}

template <CondCode condition, bool immediate>
void set_if(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  a.xor_(x86::eax, x86::eax);
  compare_operands<immediate>(a, i);
  a.set(condition, x86::al);
  a.write(i.d, rax);
}

template <CondCode condition>
void trap_if(Site& site, const Instruction& i) {
  site.assembly().compare(i.a, i.b);
  site.assembly().j(condition, site.decline());
}

template <CondCode condition>
void move_if(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  const x86::Gp result = a.read(i.d, rax);
  a.compare(i.b, reg::zero);
  a.emit(Inst::cmovccFromCond(condition), result, a.operand(i.a));
  a.write(i.d, result);
}

template <unsigned bytes>
void sign_extended(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  const x86::Gp result = a.host_or(i.d, rax);
  a.emit(bytes == word ? Inst::kIdMovsxd : Inst::kIdMovsx, result, a.operand(i.a, bytes));
  a.write(i.d, result);
}

void move(Site& site, const Instruction& i) {
  copy(site.assembly(), i.d, i.a);
}

template <isa::Register half>
void move_from(Site& site, const Instruction& i) {
  copy(site.assembly(), i.d, half);
}

template <isa::Register half>
void move_to(Site& site, const Instruction& i) {
  copy(site.assembly(), half, i.a);
}

/// The host leaves the halves of a product, or the remainder and the quotient, in rdx and rax.
void write_hi_and_lo(Assembly& a, unsigned bytes) {
  write_result(a, reg::lo, rax, bytes);
  write_result(a, reg::hi, rdx, bytes);
}

template <Inst::Id operation, unsigned bytes>
void multiply(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  a.load(rax, i.a);
  a.emit(operation, sized(rdx, bytes), sized(rax, bytes), a.operand(i.b, bytes));
  write_hi_and_lo(a, bytes);
}

template <Inst::Id operation, unsigned bytes>
void divide(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  const Label usual = a.newLabel();
  const Label done = a.newLabel();
  // The host would raise for a divisor of 0, and may for one of -1.
  a.load(rcx, i.b);
  a.lea(rax, x86::ptr(rcx, 1));
  a.cmp(sized(rax, bytes), 1);
  a.ja(usual);
  site.call_semantics();
  a.jmp(done);
  a.bind(usual);
  a.load(rax, i.a);
  if (operation == Inst::kIdIdiv) {
    a.emit(bytes == word ? Inst::kIdCdq : Inst::kIdCqo, sized(rdx, bytes), sized(rax, bytes));
  } else {
    a.xor_(x86::edx, x86::edx);
  }
  a.emit(operation, sized(rdx, bytes), sized(rax, bytes), sized(rcx, bytes));
  write_hi_and_lo(a, bytes);
  a.bind(done);
}

template <unsigned bytes, unsigned position_offset = 0, unsigned size_offset = 0>
void extract(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  const unsigned position = i.p + position_offset;
  const unsigned size = static_cast<unsigned>(i.immediate) + 1 + size_offset;
  if (position + size > 8 * bytes) {
    site.call_semantics();
    return;
  }
  const x86::Gp result = a.host_or(i.d, rax);
  if (position == 0 && size == 32) {
    a.emit(Inst::kIdMov, result.r32(), a.operand(i.a, word));
  } else {
    a.load(result, i.a);
    a.shl(result, 64 - position - size);
    a.shr(result, 64 - size);
  }
  write_result(a, i.d, result, bytes);
}

template <unsigned bytes, unsigned first_offset = 0, unsigned last_offset = 0>
void insert(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  const unsigned first = i.p + first_offset;
  const unsigned last = static_cast<unsigned>(i.immediate) + last_offset;
  if (first > last) {
    site.call_semantics();
    return;
  }
  // d ^ ((d ^ field) & mask) has the field's bits under the mask, and d's elsewhere.
  a.load(rax, i.a);
  a.shl(rax, first);
  a.emit(Inst::kIdXor, rax, a.operand(i.d));
  a.mov(rcx, low_bits(last + 1 - first) << first);
  a.and_(rax, rcx);
  a.emit(Inst::kIdXor, rax, a.operand(i.d));
  write_result(a, i.d, rax, bytes);
}

/// Floating-point registers live in memory, and a 32-bit result leaves their upper half alone.
template <i64 half>
void move_to_half(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  a.mov(sized(Assembly::home_of(i.d), word).cloneAdjusted(half * word), a.read(i.a, rax).r32());
}

template <Inst::Id operation>
void change_sign(Site& site, const Instruction& i) {
  Assembly& a = site.assembly();
  a.load(rax, i.a);
  a.emit(operation, rax, asmjit::Imm(63));
  a.write(i.d, rax);
}

void thread_pointer(Site& site, const Instruction& i) {
  site.assembly().mov(rax, HECATON_IN_REGISTERS(thread_pointer));
  site.assembly().write(i.d, rax);
}

void nothing(Site& /*site*/, const Instruction& /*i*/) {}

template <CondCode condition>
CondCode branch_if(Assembly& a, const Instruction& i) {
  a.compare(i.a, i.b);
  return condition;
}

template <CondCode condition>
CondCode branch_on_fpu(Assembly& a, const Instruction& i) {
  a.test(sized(HECATON_IN_REGISTERS(fcsr), word), isa::fcsr::condition_bit(i.p));
  return condition;
}

template <class Function>
struct Named {
  std::string_view mnemonic;
  Function function;
};

// clang-format off
constexpr auto emitters = std::to_array<Named<Emitter>>({
  {"addu",    two_registers<Inst::kIdAdd, word>},
  {"subu",    two_registers<Inst::kIdSub, word>},
  {"mul",     two_registers<Inst::kIdImul, word>},
  {"daddu",   two_registers<Inst::kIdAdd>},
  {"dsubu",   two_registers<Inst::kIdSub>},
  {"and",     two_registers<Inst::kIdAnd>},
  {"or",      two_registers<Inst::kIdOr>},
  {"xor",     two_registers<Inst::kIdXor>},
  {"nor",     nor},
  {"slt",     set_if<CondCode::kSignedLT, false>},
  {"sltu",    set_if<CondCode::kUnsignedLT, false>},
  {"slti",    set_if<CondCode::kSignedLT, true>},
  {"sltiu",   set_if<CondCode::kUnsignedLT, true>},
  {"movz",    move_if<CondCode::kEqual>},
  {"movn",    move_if<CondCode::kNotEqual>},
  {"addiu",   add_immediate<word>},
  {"daddiu",  add_immediate<doubleword>},
  {"andi",    with_immediate<Inst::kIdAnd>},
  {"ori",     with_immediate<Inst::kIdOr>},
  {"xori",    with_immediate<Inst::kIdXor>},
  {"lui",     lui},

  {"mult",    multiply<Inst::kIdImul, word>},
  {"multu",   multiply<Inst::kIdMul, word>},
  {"dmult",   multiply<Inst::kIdImul, doubleword>},
  {"dmultu",  multiply<Inst::kIdMul, doubleword>},
  {"div",     divide<Inst::kIdIdiv, word>},
  {"divu",    divide<Inst::kIdDiv, word>},
  {"ddiv",    divide<Inst::kIdIdiv, doubleword>},
  {"ddivu",   divide<Inst::kIdDiv, doubleword>},
  {"mfhi",    move_from<reg::hi>},
  {"mflo",    move_from<reg::lo>},
  {"mthi",    move_to<reg::hi>},
  {"mtlo",    move_to<reg::lo>},

  {"sll",     with_immediate<Inst::kIdShl, word>},
  {"srl",     with_immediate<Inst::kIdShr, word>},
  {"sra",     with_immediate<Inst::kIdSar, word>},
  {"rotr",    with_immediate<Inst::kIdRor, word>},
  {"dsll",    with_immediate<Inst::kIdShl>},
  {"dsrl",    with_immediate<Inst::kIdShr>},
  {"dsra",    with_immediate<Inst::kIdSar>},
  {"drotr",   with_immediate<Inst::kIdRor>},
  {"dsll32",  with_immediate<Inst::kIdShl, doubleword, 32>},
  {"dsrl32",  with_immediate<Inst::kIdShr, doubleword, 32>},
  {"dsra32",  with_immediate<Inst::kIdSar, doubleword, 32>},
  {"drotr32", with_immediate<Inst::kIdRor, doubleword, 32>},
  {"sllv",    shift_by_register<Inst::kIdShl, word>},
  {"srlv",    shift_by_register<Inst::kIdShr, word>},
  {"srav",    shift_by_register<Inst::kIdSar, word>},
  {"rotrv",   shift_by_register<Inst::kIdRor, word>},
  {"dsllv",   shift_by_register<Inst::kIdShl, doubleword>},
  {"dsrlv",   shift_by_register<Inst::kIdShr, doubleword>},
  {"dsrav",   shift_by_register<Inst::kIdSar, doubleword>},
  {"drotrv",  shift_by_register<Inst::kIdRor, doubleword>},
  {"seb",     sign_extended<1>},
  {"seh",     sign_extended<2>},
  {"ext",     extract<word>},
  {"dext",    extract<doubleword>},
  {"dextm",   extract<doubleword, 0, 32>},
  {"dextu",   extract<doubleword, 32>},
  {"ins",     insert<word>},
  {"dins",    insert<doubleword>},
  {"dinsm",   insert<doubleword, 0, 32>},
  {"dinsu",   insert<doubleword, 32, 32>},

  {"teq",     trap_if<CondCode::kEqual>},
  {"tne",     trap_if<CondCode::kNotEqual>},
  {"rdhwr",   thread_pointer},
  {"pref",    nothing},

  {"mfc1",    sign_extended<word>},
  {"mtc1",    move_to_half<0>},
  {"mthc1",   move_to_half<1>},
  {"mov.s",   move_to_half<0>},
  {"dmfc1",   move},
  {"dmtc1",   move},
  {"mov.d",   move},
  {"abs.d",   change_sign<Inst::kIdBtr>},
  {"neg.d",   change_sign<Inst::kIdBtc>},
});

constexpr auto branch_tests = std::to_array<Named<BranchTest>>({
  {"beq",     branch_if<CondCode::kEqual>},
  {"beql",    branch_if<CondCode::kEqual>},
  {"bne",     branch_if<CondCode::kNotEqual>},
  {"bnel",    branch_if<CondCode::kNotEqual>},
  {"blez",    branch_if<CondCode::kSignedLE>},
  {"blezl",   branch_if<CondCode::kSignedLE>},
  {"bgtz",    branch_if<CondCode::kSignedGT>},
  {"bgtzl",   branch_if<CondCode::kSignedGT>},
  {"bltz",    branch_if<CondCode::kSignedLT>},
  {"bltzl",   branch_if<CondCode::kSignedLT>},
  {"bgez",    branch_if<CondCode::kSignedGE>},
  {"bgezl",   branch_if<CondCode::kSignedGE>},
  {"bgezal",  branch_if<CondCode::kSignedGE>},
  {"bc1f",    branch_on_fpu<CondCode::kZero>},
  {"bc1fl",   branch_on_fpu<CondCode::kZero>},
  {"bc1t",    branch_on_fpu<CondCode::kNotZero>},
  {"bc1tl",   branch_on_fpu<CondCode::kNotZero>},
});
// clang-format on

template <class Function>
std::vector<Function> by_opcode(std::span<const Named<Function>> named) {
  std::vector<Function> functions;
  for (const isa::Row& row : isa::rows()) {
    const auto found = std::ranges::find(named, row.mnemonic, &Named<Function>::mnemonic);
    // One `rdhwr` asks the machine, and only the other computes.
    const bool asks = std::holds_alternative<isa::Requests>(row.semantics);
    functions.push_back(found != named.end() && !asks ? found->function : nullptr);
  }
  return functions;
}

}  // namespace

Emitter emitter_of(isa::Opcode opcode) {
  static const std::vector<Emitter> all = by_opcode<Emitter>(emitters);
  return all[opcode];
}

BranchTest branch_test_of(isa::Opcode opcode) {
  static const std::vector<BranchTest> all = by_opcode<BranchTest>(branch_tests);
  return all[opcode];
}

}  // namespace hecaton::translator
