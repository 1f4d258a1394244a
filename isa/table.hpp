// The instruction table. The decoder, both interpreters, the assembler's macros and the
// disassembly of the extensions all come from these rows; row.hpp explains the notation.
#pragma once

#include <algorithm>
#include <array>

#include "isa/abi/mesh.h"
#include "isa/abi/ssb.h"
#include "isa/row.hpp"
#include "isa/semantics/bits.hpp"
#include "isa/semantics/control.hpp"
#include "isa/semantics/float_arithmetic.hpp"
#include "isa/semantics/memory.hpp"

namespace hecaton::isa {
namespace semantics {

using enum Timing;
using enum Implicit;
using Op = Operation;

// clang-format off
inline constexpr auto base_rows = std::to_array<Row>({
  {"(illegal)",  "--------------------------------",
                 "", system, raise<Exception::illegal_instruction>},

  // Arithmetic and logic
  {"add",        "000000 aaaaa bbbbb ddddd 00000 100000", "d, a, b", alu, add<i32>},
  {"addu",       "000000 aaaaa bbbbb ddddd 00000 100001", "d, a, b", alu, rr<addu>},
  {"sub",        "000000 aaaaa bbbbb ddddd 00000 100010", "d, a, b", alu, sub<i32>},
  {"subu",       "000000 aaaaa bbbbb ddddd 00000 100011", "d, a, b", alu, rr<subu>},
  {"and",        "000000 aaaaa bbbbb ddddd 00000 100100", "d, a, b", alu, rr<bit_and>},
  {"or",         "000000 aaaaa bbbbb ddddd 00000 100101", "d, a, b", alu, rr<bit_or>},
  {"xor",        "000000 aaaaa bbbbb ddddd 00000 100110", "d, a, b", alu, rr<bit_xor>},
  {"nor",        "000000 aaaaa bbbbb ddddd 00000 100111", "d, a, b", alu, rr<bit_nor>},
  {"slt",        "000000 aaaaa bbbbb ddddd 00000 101010", "d, a, b", alu, rr<slt>},
  {"sltu",       "000000 aaaaa bbbbb ddddd 00000 101011", "d, a, b", alu, rr<sltu>},
  {"dadd",       "000000 aaaaa bbbbb ddddd 00000 101100", "d, a, b", alu, add<i64>},
  {"daddu",      "000000 aaaaa bbbbb ddddd 00000 101101", "d, a, b", alu, rr<daddu>},
  {"dsub",       "000000 aaaaa bbbbb ddddd 00000 101110", "d, a, b", alu, sub<i64>},
  {"dsubu",      "000000 aaaaa bbbbb ddddd 00000 101111", "d, a, b", alu, rr<dsubu>},
  {"movz",       "000000 aaaaa bbbbb ddddd 00000 001010", "d, a, b", alu, movz},
  {"movn",       "000000 aaaaa bbbbb ddddd 00000 001011", "d, a, b", alu, movn},
  {"addi",       "001000 aaaaa ddddd iiiiiiiiiiiiiiii", "d, a, i", alu, addi<i32>},
  {"addiu",      "001001 aaaaa ddddd iiiiiiiiiiiiiiii", "d, a, i", alu, ri<addu>},
  {"slti",       "001010 aaaaa ddddd iiiiiiiiiiiiiiii", "d, a, i", alu, ri<slt>},
  {"sltiu",      "001011 aaaaa ddddd iiiiiiiiiiiiiiii", "d, a, i", alu, ri<sltu>},
  {"andi",       "001100 aaaaa ddddd uuuuuuuuuuuuuuuu", "d, a, u", alu, ri<bit_and>},
  {"ori",        "001101 aaaaa ddddd uuuuuuuuuuuuuuuu", "d, a, u", alu, ri<bit_or>},
  {"xori",       "001110 aaaaa ddddd uuuuuuuuuuuuuuuu", "d, a, u", alu, ri<bit_xor>},
  {"daddi",      "011000 aaaaa ddddd iiiiiiiiiiiiiiii", "d, a, i", alu, addi<i64>},
  {"daddiu",     "011001 aaaaa ddddd iiiiiiiiiiiiiiii", "d, a, i", alu, ri<daddu>},
  {"lui",        "001111 00000 ddddd uuuuuuuuuuuuuuuu", "d, u", alu, lui},

  // Multiplication and division
  {"mult",       "000000 aaaaa bbbbb 00000 00000 011000", "a, b", multiply, mult<i32>, writes_hi},
  {"multu",      "000000 aaaaa bbbbb 00000 00000 011001", "a, b", multiply, mult<u32>, writes_hi},
  {"dmult",      "000000 aaaaa bbbbb 00000 00000 011100", "a, b", multiply, mult<i64>, writes_hi},
  {"dmultu",     "000000 aaaaa bbbbb 00000 00000 011101", "a, b", multiply, mult<u64>, writes_hi},
  {"div",        "000000 aaaaa bbbbb 00000 00000 011010", "$0, a, b", divide, div<i32>, writes_hi},
  {"divu",       "000000 aaaaa bbbbb 00000 00000 011011", "$0, a, b", divide, div<u32>, writes_hi},
  {"ddiv",       "000000 aaaaa bbbbb 00000 00000 011110", "$0, a, b", divide, div<i64>, writes_hi},
  {"ddivu",      "000000 aaaaa bbbbb 00000 00000 011111", "$0, a, b", divide, div<u64>, writes_hi},
  {"madd",       "011100 aaaaa bbbbb 00000 00000 000000",
                 "a, b", multiply, accumulate<i32, daddu>, writes_hi},
  {"maddu",      "011100 aaaaa bbbbb 00000 00000 000001",
                 "a, b", multiply, accumulate<u32, daddu>, writes_hi},
  {"msub",       "011100 aaaaa bbbbb 00000 00000 000100",
                 "a, b", multiply, accumulate<i32, dsubu>, writes_hi},
  {"msubu",      "011100 aaaaa bbbbb 00000 00000 000101",
                 "a, b", multiply, accumulate<u32, dsubu>, writes_hi},
  {"mul",        "011100 aaaaa bbbbb ddddd 00000 000010", "d, a, b", multiply, rr<mul>},
  {"mfhi",       "000000 00000 00000 ddddd 00000 010000", "d", alu, move_from<reg::hi>, reads_hi},
  {"mflo",       "000000 00000 00000 ddddd 00000 010010", "d", alu, move_from<reg::lo>, reads_hi},
  {"mthi",       "000000 aaaaa 00000 00000 00000 010001", "a", alu, move_to<reg::hi>, writes_hi},
  {"mtlo",       "000000 aaaaa 00000 00000 00000 010011", "a", alu, move_to<reg::lo>, writes_hi},

  // Shifts and bit fields
  {"sll",        "000000 00000 aaaaa ddddd uuuuu 000000", "d, a, u", alu, ri<sll>},
  {"srl",        "000000 00000 aaaaa ddddd uuuuu 000010", "d, a, u", alu, ri<srl>},
  {"rotr",       "000000 00001 aaaaa ddddd uuuuu 000010", "d, a, u", alu, ri<rotr>},
  {"sra",        "000000 00000 aaaaa ddddd uuuuu 000011", "d, a, u", alu, ri<sra>},
  {"dsll",       "000000 00000 aaaaa ddddd uuuuu 111000", "d, a, u", alu, ri<dsll>},
  {"dsrl",       "000000 00000 aaaaa ddddd uuuuu 111010", "d, a, u", alu, ri<dsrl>},
  {"drotr",      "000000 00001 aaaaa ddddd uuuuu 111010", "d, a, u", alu, ri<drotr>},
  {"dsra",       "000000 00000 aaaaa ddddd uuuuu 111011", "d, a, u", alu, ri<dsra>},
  {"dsll32",     "000000 00000 aaaaa ddddd uuuuu 111100", "d, a, u", alu, ri32<dsll>},
  {"dsrl32",     "000000 00000 aaaaa ddddd uuuuu 111110", "d, a, u", alu, ri32<dsrl>},
  {"drotr32",    "000000 00001 aaaaa ddddd uuuuu 111110", "d, a, u", alu, ri32<drotr>},
  {"dsra32",     "000000 00000 aaaaa ddddd uuuuu 111111", "d, a, u", alu, ri32<dsra>},
  {"sllv",       "000000 bbbbb aaaaa ddddd 00000 000100", "d, a, b", alu, rr<sll>},
  {"srlv",       "000000 bbbbb aaaaa ddddd 00000 000110", "d, a, b", alu, rr<srl>},
  {"rotrv",      "000000 bbbbb aaaaa ddddd 00001 000110", "d, a, b", alu, rr<rotr>},
  {"srav",       "000000 bbbbb aaaaa ddddd 00000 000111", "d, a, b", alu, rr<sra>},
  {"dsllv",      "000000 bbbbb aaaaa ddddd 00000 010100", "d, a, b", alu, rr<dsll>},
  {"dsrlv",      "000000 bbbbb aaaaa ddddd 00000 010110", "d, a, b", alu, rr<dsrl>},
  {"drotrv",     "000000 bbbbb aaaaa ddddd 00001 010110", "d, a, b", alu, rr<drotr>},
  {"dsrav",      "000000 bbbbb aaaaa ddddd 00000 010111", "d, a, b", alu, rr<dsra>},
  {"clz",        "011100 aaaaa ----- ddddd 00000 100000", "d, a", alu, clz<u32>},
  {"clo",        "011100 aaaaa ----- ddddd 00000 100001", "d, a", alu, clo<u32>},
  {"dclz",       "011100 aaaaa ----- ddddd 00000 100100", "d, a", alu, clz<u64>},
  {"dclo",       "011100 aaaaa ----- ddddd 00000 100101", "d, a", alu, clo<u64>},
  {"wsbh",       "011111 00000 aaaaa ddddd 00010 100000", "d, a", alu, wsbh},
  {"seb",        "011111 00000 aaaaa ddddd 10000 100000", "d, a", alu, extend<8>},
  {"seh",        "011111 00000 aaaaa ddddd 11000 100000", "d, a", alu, extend<16>},
  {"dsbh",       "011111 00000 aaaaa ddddd 00010 100100", "d, a", alu, dsbh},
  {"dshd",       "011111 00000 aaaaa ddddd 00101 100100", "d, a", alu, dshd},
  {"ext",        "011111 aaaaa ddddd uuuuu ppppp 000000", "d, a, p, u+1", alu, ext<u32>},
  {"dextm",      "011111 aaaaa ddddd uuuuu ppppp 000001", "d, a, p, u+33", alu, ext<u64, 0, 32>},
  {"dextu",      "011111 aaaaa ddddd uuuuu ppppp 000010", "d, a, p+32, u+1", alu, ext<u64, 32>},
  {"dext",       "011111 aaaaa ddddd uuuuu ppppp 000011", "d, a, p, u+1", alu, ext<u64>},
  {"ins",        "011111 aaaaa ddddd uuuuu ppppp 000100", "d, a, p, u+1-p", alu, ins<u32>},
  {"dinsm",      "011111 aaaaa ddddd uuuuu ppppp 000101", "d, a, p, u+33-p", alu, ins<u64, 0, 32>},
  {"dinsu",      "011111 aaaaa ddddd uuuuu ppppp 000110",
                 "d, a, p+32, u+1-p", alu, ins<u64, 32, 32>},
  {"dins",       "011111 aaaaa ddddd uuuuu ppppp 000111", "d, a, p, u+1-p", alu, ins<u64>},

  // Branches and jumps
  {"beq",        "000100 aaaaa bbbbb iiiiiiiiiiiiiiii", "a, b, i*4", control, branch<Equal>},
  {"bne",        "000101 aaaaa bbbbb iiiiiiiiiiiiiiii", "a, b, i*4", control, branch<Unequal>},
  {"blez",       "000110 aaaaa 00000 iiiiiiiiiiiiiiii", "a, i*4", control, branch<LessOrEqual>},
  {"bgtz",       "000111 aaaaa 00000 iiiiiiiiiiiiiiii", "a, i*4", control, branch<Greater>},
  {"bltz",       "000001 aaaaa 00000 iiiiiiiiiiiiiiii", "a, i*4", control, branch<Less>},
  {"bgez",       "000001 aaaaa 00001 iiiiiiiiiiiiiiii", "a, i*4", control, branch<GreaterOrEqual>},
  {"bltzal",     "000001 aaaaa 10000 iiiiiiiiiiiiiiii", "a, i*4", control, branch<Less>, links},
  {"bgezal",     "000001 aaaaa 10001 iiiiiiiiiiiiiiii",
                 "a, i*4", control, branch<GreaterOrEqual>, links},
  {"beql",       "010100 aaaaa bbbbb iiiiiiiiiiiiiiii", "a, b, i*4", control, likely<Equal>},
  {"bnel",       "010101 aaaaa bbbbb iiiiiiiiiiiiiiii", "a, b, i*4", control, likely<Unequal>},
  {"blezl",      "010110 aaaaa 00000 iiiiiiiiiiiiiiii", "a, i*4", control, likely<LessOrEqual>},
  {"bgtzl",      "010111 aaaaa 00000 iiiiiiiiiiiiiiii", "a, i*4", control, likely<Greater>},
  {"bltzl",      "000001 aaaaa 00010 iiiiiiiiiiiiiiii", "a, i*4", control, likely<Less>},
  {"bgezl",      "000001 aaaaa 00011 iiiiiiiiiiiiiiii", "a, i*4", control, likely<GreaterOrEqual>},
  {"bltzall",    "000001 aaaaa 10010 iiiiiiiiiiiiiiii", "a, i*4", control, likely<Less>, links},
  {"bgezall",    "000001 aaaaa 10011 iiiiiiiiiiiiiiii",
                 "a, i*4", control, likely<GreaterOrEqual>, links},
  {"j",          "000010 uuuuuuuuuuuuuuuuuuuuuuuuuu", "u*4", control, jump},
  {"jal",        "000011 uuuuuuuuuuuuuuuuuuuuuuuuuu", "u*4", control, jump, links},
  {"jr",         "000000 aaaaa 00000 00000 00000 001000", "a", control, jump_register},
  {"jr.hb",      "000000 aaaaa 00000 00000 10000 001000", "a", control, jump_register},
  {"jalr",       "000000 aaaaa 00000 ddddd 00000 001001", "d, a", control, jump_register},
  {"jalr.hb",    "000000 aaaaa 00000 ddddd 10000 001001", "d, a", control, jump_register},

  // Traps and the system
  {"tge",        "000000 aaaaa bbbbb uuuuuuuuuu 110000", "a, b, u", alu, trap<GreaterOrEqual>},
  {"tgeu",       "000000 aaaaa bbbbb uuuuuuuuuu 110001", "a, b, u", alu, trap<AboveOrEqual>},
  {"tlt",        "000000 aaaaa bbbbb uuuuuuuuuu 110010", "a, b, u", alu, trap<Less>},
  {"tltu",       "000000 aaaaa bbbbb uuuuuuuuuu 110011", "a, b, u", alu, trap<Below>},
  {"teq",        "000000 aaaaa bbbbb uuuuuuuuuu 110100", "a, b, u", alu, trap<Equal>},
  {"tne",        "000000 aaaaa bbbbb uuuuuuuuuu 110110", "a, b, u", alu, trap<Unequal>},
  {"tgei",       "000001 aaaaa 01000 iiiiiiiiiiiiiiii", "a, i", alu, trapi<GreaterOrEqual>},
  {"tgeiu",      "000001 aaaaa 01001 iiiiiiiiiiiiiiii", "a, i", alu, trapi<AboveOrEqual>},
  {"tlti",       "000001 aaaaa 01010 iiiiiiiiiiiiiiii", "a, i", alu, trapi<Less>},
  {"tltiu",      "000001 aaaaa 01011 iiiiiiiiiiiiiiii", "a, i", alu, trapi<Below>},
  {"teqi",       "000001 aaaaa 01100 iiiiiiiiiiiiiiii", "a, i", alu, trapi<Equal>},
  {"tnei",       "000001 aaaaa 01110 iiiiiiiiiiiiiiii", "a, i", alu, trapi<Unequal>},
  {"break",      "000000 uuuuuuuuuu ---------- 001101", "u", system, breakpoint},
  {"syscall",    "000000 uuuuuuuuuuuuuuuuuuuu 001100", "u", system, request<Service::system_call>},
  {"sync",       "000000 ----- ----- ----- uuuuu 001111", "u", system, request<Service::fence>},
  {"synci",      "000001 aaaaa 11111 iiiiiiiiiiiiiiii", "i(a)", system, request<Service::fence>},
  {"rdhwr",      "011111 00000 ddddd 000uu 00000 111011",
                 "d, $u", system, request<Service::read_hardware_register>},
  {"rdhwr",      "011111 00000 ddddd 11101 00000 111011", "d, $29", alu, thread_pointer},
  {"pref",       "110011 aaaaa ppppp iiiiiiiiiiiiiiii", "p, i(a)", alu, nothing},
  {"prefx",      "010011 aaaaa bbbbb ppppp 00000 001111", "p, b(a)", alu, nothing},

  // Loads and stores
  {"lb",         "100000 aaaaa ddddd iiiiiiiiiiiiiiii", "d, i(a)", memory, load<Op::load, 1>},
  {"lh",         "100001 aaaaa ddddd iiiiiiiiiiiiiiii", "d, i(a)", memory, load<Op::load, 2>},
  {"lw",         "100011 aaaaa ddddd iiiiiiiiiiiiiiii", "d, i(a)", memory, load<Op::load, 4>},
  {"ld",         "110111 aaaaa ddddd iiiiiiiiiiiiiiii", "d, i(a)", memory, load<Op::load, 8>},
  {"lbu",        "100100 aaaaa ddddd iiiiiiiiiiiiiiii",
                 "d, i(a)", memory, load<Op::load_unsigned, 1>},
  {"lhu",        "100101 aaaaa ddddd iiiiiiiiiiiiiiii",
                 "d, i(a)", memory, load<Op::load_unsigned, 2>},
  {"lwu",        "100111 aaaaa ddddd iiiiiiiiiiiiiiii",
                 "d, i(a)", memory, load<Op::load_unsigned, 4>},
  {"lwl",        "100010 aaaaa ddddd iiiiiiiiiiiiiiii", "d, i(a)", memory, load<Op::load_left, 4>},
  {"lwr",        "100110 aaaaa ddddd iiiiiiiiiiiiiiii", "d, i(a)", memory, load<Op::load_right, 4>},
  {"ldl",        "011010 aaaaa ddddd iiiiiiiiiiiiiiii", "d, i(a)", memory, load<Op::load_left, 8>},
  {"ldr",        "011011 aaaaa ddddd iiiiiiiiiiiiiiii", "d, i(a)", memory, load<Op::load_right, 8>},
  {"ll",         "110000 aaaaa ddddd iiiiiiiiiiiiiiii",
                 "d, i(a)", memory, load<Op::load_linked, 4>},
  {"lld",        "110100 aaaaa ddddd iiiiiiiiiiiiiiii",
                 "d, i(a)", memory, load<Op::load_linked, 8>},
  {"sb",         "101000 aaaaa bbbbb iiiiiiiiiiiiiiii", "b, i(a)", memory, store<Op::store, 1>},
  {"sh",         "101001 aaaaa bbbbb iiiiiiiiiiiiiiii", "b, i(a)", memory, store<Op::store, 2>},
  {"sw",         "101011 aaaaa bbbbb iiiiiiiiiiiiiiii", "b, i(a)", memory, store<Op::store, 4>},
  {"sd",         "111111 aaaaa bbbbb iiiiiiiiiiiiiiii", "b, i(a)", memory, store<Op::store, 8>},
  {"swl",        "101010 aaaaa bbbbb iiiiiiiiiiiiiiii",
                 "b, i(a)", memory, store<Op::store_left, 4>},
  {"swr",        "101110 aaaaa bbbbb iiiiiiiiiiiiiiii",
                 "b, i(a)", memory, store<Op::store_right, 4>},
  {"sdl",        "101100 aaaaa bbbbb iiiiiiiiiiiiiiii",
                 "b, i(a)", memory, store<Op::store_left, 8>},
  {"sdr",        "101101 aaaaa bbbbb iiiiiiiiiiiiiiii",
                 "b, i(a)", memory, store<Op::store_right, 8>},
  {"sc",         "111000 aaaaa mmmmm iiiiiiiiiiiiiiii",
                 "m, i(a)", memory, modify<Op::store_conditional, 4>},
  {"scd",        "111100 aaaaa mmmmm iiiiiiiiiiiiiiii",
                 "m, i(a)", memory, modify<Op::store_conditional, 8>},
  {"lwc1",       "110001 aaaaa DDDDD iiiiiiiiiiiiiiii", "D, i(a)", memory, load<Op::load_low, 4>},
  {"ldc1",       "110101 aaaaa DDDDD iiiiiiiiiiiiiiii", "D, i(a)", memory, load<Op::load, 8>},
  {"swc1",       "111001 aaaaa BBBBB iiiiiiiiiiiiiiii", "B, i(a)", memory, store<Op::store, 4>},
  {"sdc1",       "111101 aaaaa BBBBB iiiiiiiiiiiiiiii", "B, i(a)", memory, store<Op::store, 8>},
  {"lwxc1",      "010011 aaaaa ccccc 00000 DDDDD 000000",
                 "D, c(a)", memory, load<Op::load_low, 4, true>},
  {"ldxc1",      "010011 aaaaa ccccc 00000 DDDDD 000001",
                 "D, c(a)", memory, load<Op::load, 8, true>},
  {"luxc1",      "010011 aaaaa ccccc 00000 DDDDD 000101",
                 "D, c(a)", memory, rounded_down<load<Op::load, 8, true>>},
  {"swxc1",      "010011 aaaaa ccccc BBBBB 00000 001000",
                 "B, c(a)", memory, store<Op::store, 4, true>},
  {"sdxc1",      "010011 aaaaa ccccc BBBBB 00000 001001",
                 "B, c(a)", memory, store<Op::store, 8, true>},
  {"suxc1",      "010011 aaaaa ccccc BBBBB 00000 001101",
                 "B, c(a)", memory, rounded_down<store<Op::store, 8, true>>},

  // Floating point: moves and branches
  {"mfc1",       "010001 00000 ddddd AAAAA 00000 000000", "d, A", fp_move, extend<32>},
  {"dmfc1",      "010001 00001 ddddd AAAAA 00000 000000", "d, A", fp_move, fmov<u64>},
  {"cfc1",       "010001 00010 ddddd uuuuu 00000 000000", "d, $u", fp_move, cfc1},
  {"mfhc1",      "010001 00011 ddddd AAAAA 00000 000000", "d, A", fp_move, mfhc1},
  {"mtc1",       "010001 00100 aaaaa DDDDD 00000 000000", "a, D", fp_move, fmov<u32>},
  {"dmtc1",      "010001 00101 aaaaa DDDDD 00000 000000", "a, D", fp_move, fmov<u64>},
  {"ctc1",       "010001 00110 aaaaa uuuuu 00000 000000", "a, $u", fp_compare, ctc1},
  {"mthc1",      "010001 00111 aaaaa DDDDD 00000 000000", "a, D", fp_move, mthc1},
  {"bc1f",       "010001 01000 kkk00 iiiiiiiiiiiiiiii", "k, i*4", control, bc1<false, false>},
  {"bc1t",       "010001 01000 kkk01 iiiiiiiiiiiiiiii", "k, i*4", control, bc1<true, false>},
  {"bc1fl",      "010001 01000 kkk10 iiiiiiiiiiiiiiii", "k, i*4", control, bc1<false, true>},
  {"bc1tl",      "010001 01000 kkk11 iiiiiiiiiiiiiiii", "k, i*4", control, bc1<true, true>},
  {"movf",       "000000 aaaaa kkk00 ddddd 00000 000001",
                 "d, a, k", alu, move_on_condition<u64, false>},
  {"movt",       "000000 aaaaa kkk01 ddddd 00000 000001",
                 "d, a, k", alu, move_on_condition<u64, true>},

  // Floating point: single precision
  {"add.s",      "010001 10000 BBBBB AAAAA DDDDD 000000", "D, A, B", fp_add, fadd<float>},
  {"sub.s",      "010001 10000 BBBBB AAAAA DDDDD 000001", "D, A, B", fp_add, fsub<float>},
  {"mul.s",      "010001 10000 BBBBB AAAAA DDDDD 000010", "D, A, B", fp_multiply, fmul<float>},
  {"div.s",      "010001 10000 BBBBB AAAAA DDDDD 000011", "D, A, B", fp_divide, fdiv<float>},
  {"sqrt.s",     "010001 10000 00000 AAAAA DDDDD 000100", "D, A", fp_root, fsqrt<float>},
  {"recip.s",    "010001 10000 00000 AAAAA DDDDD 010101", "D, A", fp_divide, recip<float>},
  {"rsqrt.s",    "010001 10000 00000 AAAAA DDDDD 010110", "D, A", fp_root, rsqrt<float>},
  {"abs.s",      "010001 10000 00000 AAAAA DDDDD 000101", "D, A", fp_move, fabs<float>},
  {"mov.s",      "010001 10000 00000 AAAAA DDDDD 000110", "D, A", fp_move, fmov<float>},
  {"neg.s",      "010001 10000 00000 AAAAA DDDDD 000111", "D, A", fp_move, fneg<float>},
  {"round.l.s",  "010001 10000 00000 AAAAA DDDDD 001000", "D, A", fp_convert, round<i64, float>},
  {"trunc.l.s",  "010001 10000 00000 AAAAA DDDDD 001001", "D, A", fp_convert, trunc<i64, float>},
  {"ceil.l.s",   "010001 10000 00000 AAAAA DDDDD 001010", "D, A", fp_convert, ceil<i64, float>},
  {"floor.l.s",  "010001 10000 00000 AAAAA DDDDD 001011", "D, A", fp_convert, floor<i64, float>},
  {"round.w.s",  "010001 10000 00000 AAAAA DDDDD 001100", "D, A", fp_convert, round<i32, float>},
  {"trunc.w.s",  "010001 10000 00000 AAAAA DDDDD 001101", "D, A", fp_convert, trunc<i32, float>},
  {"ceil.w.s",   "010001 10000 00000 AAAAA DDDDD 001110", "D, A", fp_convert, ceil<i32, float>},
  {"floor.w.s",  "010001 10000 00000 AAAAA DDDDD 001111", "D, A", fp_convert, floor<i32, float>},
  {"cvt.d.s",    "010001 10000 00000 AAAAA DDDDD 100001", "D, A", fp_convert, cvt<double, float>},
  {"cvt.w.s",    "010001 10000 00000 AAAAA DDDDD 100100", "D, A", fp_convert, cvt<i32, float>},
  {"cvt.l.s",    "010001 10000 00000 AAAAA DDDDD 100101", "D, A", fp_convert, cvt<i64, float>},
  {"cvt.s.w",    "010001 10100 00000 AAAAA DDDDD 100000", "D, A", fp_convert, cvt<float, i32>},
  {"cvt.s.l",    "010001 10101 00000 AAAAA DDDDD 100000", "D, A", fp_convert, cvt<float, i64>},
  {"movf.s",     "010001 10000 kkk00 AAAAA DDDDD 010001",
                 "D, A, k", fp_move, move_on_condition<float, false>},
  {"movt.s",     "010001 10000 kkk01 AAAAA DDDDD 010001",
                 "D, A, k", fp_move, move_on_condition<float, true>},
  {"movz.s",     "010001 10000 bbbbb AAAAA DDDDD 010010",
                 "D, A, b", fp_move, move_on_register<float, true>},
  {"movn.s",     "010001 10000 bbbbb AAAAA DDDDD 010011",
                 "D, A, b", fp_move, move_on_register<float, false>},
  {"madd.s",     "010011 CCCCC BBBBB AAAAA DDDDD 100000",
                 "D, C, A, B", fp_multiply_add, madd<float>},
  {"msub.s",     "010011 CCCCC BBBBB AAAAA DDDDD 101000",
                 "D, C, A, B", fp_multiply_add, msub<float>},
  {"nmadd.s",    "010011 CCCCC BBBBB AAAAA DDDDD 110000",
                 "D, C, A, B", fp_multiply_add, nmadd<float>},
  {"nmsub.s",    "010011 CCCCC BBBBB AAAAA DDDDD 111000",
                 "D, C, A, B", fp_multiply_add, nmsub<float>},
  {"c.f.s",      "010001 10000 BBBBB AAAAA kkk00 110000",
                 "k, A, B", fp_compare, compare<float, 0b0000>},
  {"c.un.s",     "010001 10000 BBBBB AAAAA kkk00 110001",
                 "k, A, B", fp_compare, compare<float, 0b0001>},
  {"c.eq.s",     "010001 10000 BBBBB AAAAA kkk00 110010",
                 "k, A, B", fp_compare, compare<float, 0b0010>},
  {"c.ueq.s",    "010001 10000 BBBBB AAAAA kkk00 110011",
                 "k, A, B", fp_compare, compare<float, 0b0011>},
  {"c.olt.s",    "010001 10000 BBBBB AAAAA kkk00 110100",
                 "k, A, B", fp_compare, compare<float, 0b0100>},
  {"c.ult.s",    "010001 10000 BBBBB AAAAA kkk00 110101",
                 "k, A, B", fp_compare, compare<float, 0b0101>},
  {"c.ole.s",    "010001 10000 BBBBB AAAAA kkk00 110110",
                 "k, A, B", fp_compare, compare<float, 0b0110>},
  {"c.ule.s",    "010001 10000 BBBBB AAAAA kkk00 110111",
                 "k, A, B", fp_compare, compare<float, 0b0111>},
  {"c.sf.s",     "010001 10000 BBBBB AAAAA kkk00 111000",
                 "k, A, B", fp_compare, compare<float, 0b1000>},
  {"c.ngle.s",   "010001 10000 BBBBB AAAAA kkk00 111001",
                 "k, A, B", fp_compare, compare<float, 0b1001>},
  {"c.seq.s",    "010001 10000 BBBBB AAAAA kkk00 111010",
                 "k, A, B", fp_compare, compare<float, 0b1010>},
  {"c.ngl.s",    "010001 10000 BBBBB AAAAA kkk00 111011",
                 "k, A, B", fp_compare, compare<float, 0b1011>},
  {"c.lt.s",     "010001 10000 BBBBB AAAAA kkk00 111100",
                 "k, A, B", fp_compare, compare<float, 0b1100>},
  {"c.nge.s",    "010001 10000 BBBBB AAAAA kkk00 111101",
                 "k, A, B", fp_compare, compare<float, 0b1101>},
  {"c.le.s",     "010001 10000 BBBBB AAAAA kkk00 111110",
                 "k, A, B", fp_compare, compare<float, 0b1110>},
  {"c.ngt.s",    "010001 10000 BBBBB AAAAA kkk00 111111",
                 "k, A, B", fp_compare, compare<float, 0b1111>},

  // Floating point: double precision
  {"add.d",      "010001 10001 BBBBB AAAAA DDDDD 000000", "D, A, B", fp_add, fadd<double>},
  {"sub.d",      "010001 10001 BBBBB AAAAA DDDDD 000001", "D, A, B", fp_add, fsub<double>},
  {"mul.d",      "010001 10001 BBBBB AAAAA DDDDD 000010", "D, A, B", fp_multiply, fmul<double>},
  {"div.d",      "010001 10001 BBBBB AAAAA DDDDD 000011", "D, A, B", fp_divide, fdiv<double>},
  {"sqrt.d",     "010001 10001 00000 AAAAA DDDDD 000100", "D, A", fp_root, fsqrt<double>},
  {"recip.d",    "010001 10001 00000 AAAAA DDDDD 010101", "D, A", fp_divide, recip<double>},
  {"rsqrt.d",    "010001 10001 00000 AAAAA DDDDD 010110", "D, A", fp_root, rsqrt<double>},
  {"abs.d",      "010001 10001 00000 AAAAA DDDDD 000101", "D, A", fp_move, fabs<double>},
  {"mov.d",      "010001 10001 00000 AAAAA DDDDD 000110", "D, A", fp_move, fmov<double>},
  {"neg.d",      "010001 10001 00000 AAAAA DDDDD 000111", "D, A", fp_move, fneg<double>},
  {"round.l.d",  "010001 10001 00000 AAAAA DDDDD 001000", "D, A", fp_convert, round<i64, double>},
  {"trunc.l.d",  "010001 10001 00000 AAAAA DDDDD 001001", "D, A", fp_convert, trunc<i64, double>},
  {"ceil.l.d",   "010001 10001 00000 AAAAA DDDDD 001010", "D, A", fp_convert, ceil<i64, double>},
  {"floor.l.d",  "010001 10001 00000 AAAAA DDDDD 001011", "D, A", fp_convert, floor<i64, double>},
  {"round.w.d",  "010001 10001 00000 AAAAA DDDDD 001100", "D, A", fp_convert, round<i32, double>},
  {"trunc.w.d",  "010001 10001 00000 AAAAA DDDDD 001101", "D, A", fp_convert, trunc<i32, double>},
  {"ceil.w.d",   "010001 10001 00000 AAAAA DDDDD 001110", "D, A", fp_convert, ceil<i32, double>},
  {"floor.w.d",  "010001 10001 00000 AAAAA DDDDD 001111", "D, A", fp_convert, floor<i32, double>},
  {"cvt.s.d",    "010001 10001 00000 AAAAA DDDDD 100000", "D, A", fp_convert, cvt<float, double>},
  {"cvt.w.d",    "010001 10001 00000 AAAAA DDDDD 100100", "D, A", fp_convert, cvt<i32, double>},
  {"cvt.l.d",    "010001 10001 00000 AAAAA DDDDD 100101", "D, A", fp_convert, cvt<i64, double>},
  {"cvt.d.w",    "010001 10100 00000 AAAAA DDDDD 100001", "D, A", fp_convert, cvt<double, i32>},
  {"cvt.d.l",    "010001 10101 00000 AAAAA DDDDD 100001", "D, A", fp_convert, cvt<double, i64>},
  {"movf.d",     "010001 10001 kkk00 AAAAA DDDDD 010001",
                 "D, A, k", fp_move, move_on_condition<double, false>},
  {"movt.d",     "010001 10001 kkk01 AAAAA DDDDD 010001",
                 "D, A, k", fp_move, move_on_condition<double, true>},
  {"movz.d",     "010001 10001 bbbbb AAAAA DDDDD 010010",
                 "D, A, b", fp_move, move_on_register<double, true>},
  {"movn.d",     "010001 10001 bbbbb AAAAA DDDDD 010011",
                 "D, A, b", fp_move, move_on_register<double, false>},
  {"madd.d",     "010011 CCCCC BBBBB AAAAA DDDDD 100001",
                 "D, C, A, B", fp_multiply_add, madd<double>},
  {"msub.d",     "010011 CCCCC BBBBB AAAAA DDDDD 101001",
                 "D, C, A, B", fp_multiply_add, msub<double>},
  {"nmadd.d",    "010011 CCCCC BBBBB AAAAA DDDDD 110001",
                 "D, C, A, B", fp_multiply_add, nmadd<double>},
  {"nmsub.d",    "010011 CCCCC BBBBB AAAAA DDDDD 111001",
                 "D, C, A, B", fp_multiply_add, nmsub<double>},
  {"c.f.d",      "010001 10001 BBBBB AAAAA kkk00 110000",
                 "k, A, B", fp_compare, compare<double, 0b0000>},
  {"c.un.d",     "010001 10001 BBBBB AAAAA kkk00 110001",
                 "k, A, B", fp_compare, compare<double, 0b0001>},
  {"c.eq.d",     "010001 10001 BBBBB AAAAA kkk00 110010",
                 "k, A, B", fp_compare, compare<double, 0b0010>},
  {"c.ueq.d",    "010001 10001 BBBBB AAAAA kkk00 110011",
                 "k, A, B", fp_compare, compare<double, 0b0011>},
  {"c.olt.d",    "010001 10001 BBBBB AAAAA kkk00 110100",
                 "k, A, B", fp_compare, compare<double, 0b0100>},
  {"c.ult.d",    "010001 10001 BBBBB AAAAA kkk00 110101",
                 "k, A, B", fp_compare, compare<double, 0b0101>},
  {"c.ole.d",    "010001 10001 BBBBB AAAAA kkk00 110110",
                 "k, A, B", fp_compare, compare<double, 0b0110>},
  {"c.ule.d",    "010001 10001 BBBBB AAAAA kkk00 110111",
                 "k, A, B", fp_compare, compare<double, 0b0111>},
  {"c.sf.d",     "010001 10001 BBBBB AAAAA kkk00 111000",
                 "k, A, B", fp_compare, compare<double, 0b1000>},
  {"c.ngle.d",   "010001 10001 BBBBB AAAAA kkk00 111001",
                 "k, A, B", fp_compare, compare<double, 0b1001>},
  {"c.seq.d",    "010001 10001 BBBBB AAAAA kkk00 111010",
                 "k, A, B", fp_compare, compare<double, 0b1010>},
  {"c.ngl.d",    "010001 10001 BBBBB AAAAA kkk00 111011",
                 "k, A, B", fp_compare, compare<double, 0b1011>},
  {"c.lt.d",     "010001 10001 BBBBB AAAAA kkk00 111100",
                 "k, A, B", fp_compare, compare<double, 0b1100>},
  {"c.nge.d",    "010001 10001 BBBBB AAAAA kkk00 111101",
                 "k, A, B", fp_compare, compare<double, 0b1101>},
  {"c.le.d",     "010001 10001 BBBBB AAAAA kkk00 111110",
                 "k, A, B", fp_compare, compare<double, 0b1110>},
  {"c.ngt.d",    "010001 10001 BBBBB AAAAA kkk00 111111",
                 "k, A, B", fp_compare, compare<double, 0b1111>},
});

inline constexpr auto atomic_rows = std::to_array<Row>({
  // In-memory atomics. The forms ending in .nr send no reply.
  {"amoadd.w",   "110010 aaaaa bbbbb ddddd 00000 000000", "d, b, (a)", memory, modify<Op::add, 4>},
  {"amoadd.d",   "110010 aaaaa bbbbb ddddd 00000 010000", "d, b, (a)", memory, modify<Op::add, 8>},
  {"amoadd.w.nr", "110010 aaaaa bbbbb 00000 00000 100000", "b, (a)", memory, modify<Op::add, 4>},
  {"amoadd.d.nr", "110010 aaaaa bbbbb 00000 00000 110000", "b, (a)", memory, modify<Op::add, 8>},
  {"amoand.w",   "110010 aaaaa bbbbb ddddd 00000 000001",
                 "d, b, (a)", memory, modify<Op::bitwise_and, 4>},
  {"amoand.d",   "110010 aaaaa bbbbb ddddd 00000 010001",
                 "d, b, (a)", memory, modify<Op::bitwise_and, 8>},
  {"amoand.w.nr", "110010 aaaaa bbbbb 00000 00000 100001",
                 "b, (a)", memory, modify<Op::bitwise_and, 4>},
  {"amoand.d.nr", "110010 aaaaa bbbbb 00000 00000 110001",
                 "b, (a)", memory, modify<Op::bitwise_and, 8>},
  {"amoor.w",    "110010 aaaaa bbbbb ddddd 00000 000010",
                 "d, b, (a)", memory, modify<Op::bitwise_or, 4>},
  {"amoor.d",    "110010 aaaaa bbbbb ddddd 00000 010010",
                 "d, b, (a)", memory, modify<Op::bitwise_or, 8>},
  {"amoor.w.nr", "110010 aaaaa bbbbb 00000 00000 100010",
                 "b, (a)", memory, modify<Op::bitwise_or, 4>},
  {"amoor.d.nr", "110010 aaaaa bbbbb 00000 00000 110010",
                 "b, (a)", memory, modify<Op::bitwise_or, 8>},
  {"amoxor.w",   "110010 aaaaa bbbbb ddddd 00000 000011",
                 "d, b, (a)", memory, modify<Op::bitwise_xor, 4>},
  {"amoxor.d",   "110010 aaaaa bbbbb ddddd 00000 010011",
                 "d, b, (a)", memory, modify<Op::bitwise_xor, 8>},
  {"amoxor.w.nr", "110010 aaaaa bbbbb 00000 00000 100011",
                 "b, (a)", memory, modify<Op::bitwise_xor, 4>},
  {"amoxor.d.nr", "110010 aaaaa bbbbb 00000 00000 110011",
                 "b, (a)", memory, modify<Op::bitwise_xor, 8>},
  {"amomin.w",   "110010 aaaaa bbbbb ddddd 00000 000100",
                 "d, b, (a)", memory, modify<Op::minimum, 4>},
  {"amomin.d",   "110010 aaaaa bbbbb ddddd 00000 010100",
                 "d, b, (a)", memory, modify<Op::minimum, 8>},
  {"amomin.w.nr", "110010 aaaaa bbbbb 00000 00000 100100",
                 "b, (a)", memory, modify<Op::minimum, 4>},
  {"amomin.d.nr", "110010 aaaaa bbbbb 00000 00000 110100",
                 "b, (a)", memory, modify<Op::minimum, 8>},
  {"amomax.w",   "110010 aaaaa bbbbb ddddd 00000 000101",
                 "d, b, (a)", memory, modify<Op::maximum, 4>},
  {"amomax.d",   "110010 aaaaa bbbbb ddddd 00000 010101",
                 "d, b, (a)", memory, modify<Op::maximum, 8>},
  {"amomax.w.nr", "110010 aaaaa bbbbb 00000 00000 100101",
                 "b, (a)", memory, modify<Op::maximum, 4>},
  {"amomax.d.nr", "110010 aaaaa bbbbb 00000 00000 110101",
                 "b, (a)", memory, modify<Op::maximum, 8>},
  {"amoswap.w",  "110010 aaaaa bbbbb ddddd 00000 000110", "d, b, (a)", memory, modify<Op::swap, 4>},
  {"amoswap.d",  "110010 aaaaa bbbbb ddddd 00000 010110", "d, b, (a)", memory, modify<Op::swap, 8>},
  {"amoswap.w.nr", "110010 aaaaa bbbbb 00000 00000 100110", "b, (a)", memory, modify<Op::swap, 4>},
  {"amoswap.d.nr", "110010 aaaaa bbbbb 00000 00000 110110", "b, (a)", memory, modify<Op::swap, 8>},
  {"amotas.w",   "110010 aaaaa 00000 ddddd 00000 000111", "d, (a)", memory, test_and_set<4>},
  {"amotas.d",   "110010 aaaaa 00000 ddddd 00000 010111", "d, (a)", memory, test_and_set<8>},
  {"amotas.w.nr", "110010 aaaaa 00000 00000 00000 100111", "(a)", memory, test_and_set<4>},
  {"amotas.d.nr", "110010 aaaaa 00000 00000 00000 110111", "(a)", memory, test_and_set<8>},
});

inline constexpr auto block_rows = std::to_array<Row>({
  // Moving n consecutive registers
  {"ldm",        "110110 aaaaa 00000 ddddd 00nnn 000000",
                 "d, n, (a)", memory, multiple<Op::load_multiple>},
  {"stm",        "110110 aaaaa bbbbb 00000 00nnn 000001",
                 "b, n, (a)", memory, multiple<Op::store_multiple>},
});

inline constexpr auto ssb_rows = std::to_array<Row>({
  // The Synchronization State Buffer: d takes the status, and e the data.
  {"swlock_l",   "111010 aaaaa 00000 ddddd eeeee 000000",
                 "d, e, (a)", memory, stateful<SSB_DO_WLOCK>},
  {"srlock_l",   "111010 aaaaa 00000 ddddd eeeee 000001",
                 "d, e, (a)", memory, stateful<SSB_DO_RLOCK>},
  {"sunlock",    "111010 aaaaa 00000 00000 00000 000010", "(a)", memory, stateful<SSB_DO_UNLOCK>},
  {"sunlock_r",  "111010 aaaaa 00000 ddddd 00000 000011",
                 "d, (a)", memory, stateful<SSB_DO_TRY_UNLOCK>},
  {"sswsr_w1",   "111010 aaaaa bbbbb ddddd 00000 000100",
                 "d, b, (a)", memory, stateful_store<SSB_DO_WRITE1>},
  {"sswsr_r1",   "111010 aaaaa 00000 ddddd eeeee 000101",
                 "d, e, (a)", memory, stateful<SSB_DO_READ1>},
  {"sswsr_w2",   "111010 aaaaa bbbbb ddddd 00000 000110",
                 "d, b, (a)", memory, stateful_store<SSB_DO_WRITE2>},
  {"sswsr_r2",   "111010 aaaaa 00000 ddddd eeeee 000111",
                 "d, e, (a)", memory, stateful<SSB_DO_READ2>},
  {"sswmr_w",    "111010 aaaaa bbbbb ddddd ccccc 001000",
                 "d, b, c, (a)", memory, stateful_store<SSB_DO_WRITE_MANY>},
  {"sswmr_r",    "111010 aaaaa 00000 ddddd eeeee 001001",
                 "d, e, (a)", memory, stateful<SSB_DO_READ_MANY>},
  {"sswmr_ul",   "111010 aaaaa bbbbb 00000 00000 001010",
                 "b, (a)", memory, stateful_store<SSB_DO_UNLOCK_QUEUE>},
  {"ssbclaim",   "111010 aaaaa 00000 ddddd 00000 001011", "d, (a)", memory, stateful<SSB_DO_CLAIM>},
  {"ssbpromote", "111010 aaaaa bbbbb ddddd 00000 001100",
                 "d, b, (a)", memory, stateful<SSB_DO_PROMOTE>},
  {"ssbclear",   "111010 aaaaa 00000 00000 00000 001101", "(a)", memory, stateful<SSB_DO_CLEAR>},
  {"ssbbank",    "111010 aaaaa 00000 ddddd 00000 001110", "d, (a)", memory, stateful<SSB_DO_BANK>},
});

inline constexpr auto supervisor_rows = std::to_array<Row>({
  {"rft",        "010010 00000 00000 00000 000000 00011",
                 "", system, request<Service::trap_return>},
  {"halt",       "010010 00000 00000 00000 000000 00110", "", system, request<Service::halt>},
});

inline constexpr auto signal_bus_rows = std::to_array<Row>({
  {"sigarm",     "010010 aaaaa bbbbb 00000 000000 00111",
                 "a, b", system, request<Service::signal_arm>},
  {"sigarrive",  "010010 aaaaa 00000 ddddd 000000 01000",
                 "d, a", system, request<Service::signal_arrive>},
  {"sigwait",    "010010 aaaaa 00000 00000 000000 01001",
                 "a", system, request<Service::signal_wait>},
  {"sigread",    "010010 00000 00000 ddddd 000000 01010",
                 "d", system, request<Service::signal_read>},
});

inline constexpr auto special_register_rows = std::to_array<Row>({
  {"mfspr",      "010010 00000 00000 ddddd uuuuuu 00000",
                 "d, u", system, request<Service::read_special>},
  {"mtspr",      "010010 aaaaa 00000 00000 uuuuuu 00001",
                 "a, u", system, request<Service::write_special>},
});

inline constexpr auto compare_and_swap_rows = std::to_array<Row>({
  {"cas.w",      "110010 aaaaa bbbbb ddddd ccccc 001000",
                 "d, c, b, (a)", memory, compare_and_swap<4>},
  {"cas.d",      "110010 aaaaa bbbbb ddddd ccccc 011000",
                 "d, c, b, (a)", memory, compare_and_swap<8>},
});

inline constexpr auto sleep_rows = std::to_array<Row>({
  {"svc",        "010010 00000 00000 00000 000000 00010",
                 "", system, raise<Exception::supervisor_call>},
  {"sleep",      "010010 00000 00000 00000 000000 00100", "", system, request<Service::sleep>},
  {"sleepfor",   "010010 aaaaa 00000 00000 000000 00101", "a", system, request<Service::sleep_for>},
});

inline constexpr auto exception_return_rows = std::to_array<Row>({
  {"eret",       "010000 10000 00000 00000 00000 011000",
                 "", system, request<Service::trap_return>},
});

inline constexpr auto presence_rows = std::to_array<Row>({
  // Presence bits
  {"ldnr",       "111110 aaaaa 00000 ddddd 00000 000000",
                 "d, (a)", memory, stateful<MAMBA_DO_LOAD_NO_RETURN>},
  {"vl",         "111110 aaaaa 00000 ddddd 00000 000001",
                 "d, (a)", memory, stateful<MAMBA_DO_VACATE>},
  {"sda",        "111110 aaaaa bbbbb 00000 00000 000010",
                 "b, (a)", memory, stateful_store<MAMBA_DO_STORE_FRAME>},
  {"tas",        "111110 aaaaa 00000 ddddd 00000 000011",
                 "d, (a)", memory, stateful<MAMBA_DO_TEST_AND_SET>},
  {"tac",        "111110 aaaaa 00000 ddddd 00000 000100",
                 "d, (a)", memory, stateful<MAMBA_DO_TEST_AND_CLEAR>},
  {"setline",    "111110 aaaaa 00000 00000 00000 000101",
                 "(a)", memory, stateful<MAMBA_DO_SET_LINE>},

  // Frames
  {"myaf",       "010010 00000 00000 ddddd 0uuuuu 10000", "d, u", alu, my_frame},
  {"mfesw",      "010010 aaaaa 00000 ddddd 000000 10001", "d, a", system, read_status},
  {"detach",     "010010 00000 00000 00000 000000 10010", "", system, request<Service::detach>},
  {"alarm",      "010010 aaaaa bbbbb 00000 000000 10011", "a, b", system, request<Service::alarm>},
});
// clang-format on

}  // namespace semantics

struct RowGroup {
  Features feature;
  std::span<const Row> rows;
};

inline constexpr auto row_groups = std::to_array<RowGroup>({
    {Features::none, semantics::base_rows},
    {Features::atomics, semantics::atomic_rows},
    {Features::blocks, semantics::block_rows},
    {Features::ssb, semantics::ssb_rows},
    {Features::supervisor, semantics::supervisor_rows},
    {Features::signal_bus, semantics::signal_bus_rows},
    {Features::special_registers, semantics::special_register_rows},
    {Features::compare_and_swap, semantics::compare_and_swap_rows},
    {Features::sleep, semantics::sleep_rows},
    {Features::exception_return, semantics::exception_return_rows},
    {Features::presence, semantics::presence_rows},
});

inline constexpr auto table = [] {
  constexpr std::size_t size = [] {
    std::size_t sum = 0;
    for (const RowGroup& group : row_groups) {
      sum += group.rows.size();
    }
    return sum;
  }();
  std::array<Row, size> joined{};
  auto* end = joined.begin();
  for (const RowGroup& group : row_groups) {
    for (Row row : group.rows) {
      row.extension = group.feature;
      *end++ = row;
    }
  }
  return joined;
}();

consteval Opcode opcode_of(std::string_view mnemonic) {
  Opcode opcode = 0;
  while (table.at(opcode).mnemonic != mnemonic) {
    ++opcode;
  }
  return opcode;
}

/// The semantics of a row as a constant of their own type, so that a call to them is inlined.
template <Opcode opcode>
constexpr auto semantics_of = std::get<table[opcode].semantics.index()>(table[opcode].semantics);

}  // namespace hecaton::isa
