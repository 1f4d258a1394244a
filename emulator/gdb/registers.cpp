#include "emulator/gdb/registers.hpp"

#include <fmt/format.h>

#include <optional>

namespace hecaton::gdb {
namespace {

enum Number : u8 {
  status = 32,
  lo = 33,
  hi = 34,
  bad_address = 35,
  cause = 36,
  pc = 37,
  f0 = 38,
  fcsr = 70,
  fir = 71
};

/// 64-bit addressing, with 32 floating-point registers of 64 bits.
constexpr u64 status_value = 0x2480'00e0;

std::optional<isa::Register> ours(unsigned number) {
  if (number == lo || number == hi) {
    return number == lo ? isa::reg::lo : isa::reg::hi;
  }
  if (number >= f0 && number < fcsr) {
    return static_cast<isa::Register>(isa::reg::f0 + number - f0);
  }
  return number < status ? std::optional(static_cast<isa::Register>(number)) : std::nullopt;
}

/// `role` and the DWARF numbers are for lldb.
std::string line(std::string_view name, unsigned number, std::string_view type = "int64",
                 std::string_view role = "") {
  const std::optional<isa::Register> own = ours(number);
  const std::string dwarf = own ? fmt::format(R"( dwarf_regnum="{}")", *own) : "";
  return fmt::format(R"(<reg name="{}" bitsize="64" regnum="{}" offset="{}" type="{}"{}{}/>)"
                     "\n",
                     name, number, number * sizeof(u64), type, dwarf,
                     role.empty() ? "" : fmt::format(R"( generic="{}")", role));
}

std::string role_of(unsigned number) {
  if (number >= isa::reg::a0 && number < isa::reg::a0 + 8) {
    return fmt::format("arg{}", number - isa::reg::a0 + 1);
  }
  constexpr std::array last_three = {"sp", "fp", "ra"};
  return number >= isa::reg::sp ? last_three.at(number - isa::reg::sp) : "";
}

}  // namespace

/// gdb takes no description of a MIPS without an FPU, so the meshes show one that holds zeros.
std::string target_description() {
  std::string cpu;
  std::string fpu;
  for (unsigned number = 0; number < status; ++number) {
    cpu += line(fmt::format("r{}", number), number, "int64", role_of(number));
    fpu += line(fmt::format("f{}", number), f0 + number, "ieee_double");
  }
  cpu += line("lo", lo) + line("hi", hi) + line("pc", pc, "int64", "pc");
  fpu += line("fcsr", fcsr) + line("fir", fir);
  return fmt::format(
      R"(<?xml version="1.0"?>
<target version="1.0"><architecture>mips:isa64r2</architecture><osabi>none</osabi>
<feature name="org.gnu.gdb.mips.cpu">{}</feature>
<feature name="org.gnu.gdb.mips.cp0">{}</feature>
<feature name="org.gnu.gdb.mips.fpu">{}</feature>
</target>
)",
      cpu, line("status", status) + line("badvaddr", bad_address) + line("cause", cause), fpu);
}

u64 read_register(const isa::Registers& registers, unsigned number) {
  switch (number) {
    case status:
      return status_value;
    case pc:
      return registers.pc.current;
    case fcsr:
      return registers.fcsr;
    default:
      return registers[ours(number).value_or(isa::reg::zero)];
  }
}

void write_register(isa::Registers& registers, unsigned number, u64 value) {
  if (number == pc && value != registers.pc.current) {
    registers.pc = isa::ProgramCounter::at(value);
  } else if (number == fcsr) {
    registers.fcsr = static_cast<u32>(value);
  } else if (const std::optional<isa::Register> own = ours(number); own && number != 0) {
    registers[*own] = value;
  }
}

}  // namespace hecaton::gdb
