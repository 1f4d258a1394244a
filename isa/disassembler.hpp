#pragma once

#include <memory>
#include <optional>
#include <string>

#include "isa/decoder.hpp"

namespace hecaton::isa {

/// Base instructions are printed by LLVM MC, and extensions from the table.
class Disassembler {
public:
  explicit Disassembler(Features features);
  Disassembler(const Disassembler&) = delete;
  Disassembler& operator=(const Disassembler&) = delete;
  ~Disassembler();

  /// One line that the assembler accepts, with branch targets as addresses.
  [[nodiscard]] std::string text(u32 word, Address pc) const;

  /// Where the branch or direct jump at `pc` goes.
  [[nodiscard]] std::optional<Address> target(u32 word, Address pc) const;

  /// What LLVM MC alone makes of the word.
  [[nodiscard]] std::optional<std::string> llvm_text(u32 word) const;

private:
  struct Llvm;

  Decoder decoder_;
  std::unique_ptr<Llvm> llvm_;
};

}  // namespace hecaton::isa
