#include "isa/disassembler.hpp"

#include <fmt/format.h>
#include <llvm/MC/MCContext.h>
#include <llvm/MC/MCDisassembler/MCDisassembler.h>
#include <llvm/MC/MCInst.h>
#include <llvm/MC/MCInstPrinter.h>
#include <llvm/Support/raw_ostream.h>

#include <algorithm>
#include <bit>

#include "isa/llvm_target.hpp"
#include "isa/syntax.hpp"

namespace hecaton::isa {

struct Disassembler::Llvm : LlvmTarget {
  llvm::MCContext context{triple, assembly.get(), registers.get(), subtarget.get()};
  std::unique_ptr<llvm::MCDisassembler> decoder{target->createMCDisassembler(*subtarget, context)};
  std::unique_ptr<llvm::MCInstPrinter> printer{
      target->createMCInstPrinter(triple, 0, *assembly, *instructions, *registers)};
};

Disassembler::Disassembler(Features features)
    : decoder_(features), llvm_(std::make_unique<Llvm>()) {}

Disassembler::~Disassembler() = default;

std::string Disassembler::text(u32 word, Address pc) const {
  const Instruction instruction = decoder_.decode(word);
  if (instruction.opcode == 0) {
    return fmt::format(".word {:#010x}", word);
  }
  const bool extension = rows()[instruction.opcode].extension != Features::none;
  const std::optional<std::string> printed = extension ? std::nullopt : llvm_text(word);
  std::string line = printed ? *printed : to_assembly(instruction, word);
  if (const std::optional<Address> address = target(word, pc)) {
    line = fmt::format("{} {:#x}", line.substr(0, line.rfind(' ')), *address);
  }
  return line;
}

std::optional<Address> Disassembler::target(u32 word, Address pc) const {
  const Instruction instruction = decoder_.decode(word);
  const Row& row = rows()[instruction.opcode];
  if (std::holds_alternative<Branches>(row.semantics)) {
    return branch_target(instruction, pc);
  }
  if (std::holds_alternative<Jumps>(row.semantics) && !row.reads_a()) {
    return std::get<Jumps>(row.semantics)({}, instruction, pc).target;
  }
  return std::nullopt;
}

std::optional<std::string> Disassembler::llvm_text(u32 word) const {
  const auto bytes = std::bit_cast<std::array<u8, instruction_bytes>>(word);
  llvm::MCInst instruction;
  u64 size = 0;
  if (llvm_->decoder->getInstruction(instruction, size, bytes, 0, llvm::nulls()) ==
      llvm::MCDisassembler::Fail) {
    return std::nullopt;
  }
  std::string printed;
  llvm::raw_string_ostream stream(printed);
  llvm_->printer->printInst(&instruction, 0, "", *llvm_->subtarget, stream);
  // Some instructions come wrapped in `.set` directives, each on a line of its own.
  llvm::SmallVector<llvm::StringRef> lines;
  llvm::StringRef(printed).split(lines, '\n');
  const auto* line = std::ranges::find_if(
      lines, [](llvm::StringRef each) { return !each.trim().starts_with(".set"); });
  std::string text = line->trim().str();
  std::ranges::replace(text, '\t', ' ');
  return text;
}

}  // namespace hecaton::isa
