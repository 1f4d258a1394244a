// Programs of random instructions from the table, for comparison with another emulator.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "emulator/engine/random.hpp"
#include "isa/decoder.hpp"

namespace hecaton::test {

/// The general and floating-point registers, HI, LO, the FCSR, and a few words of memory.
using State = std::array<u64, 64 + 3 + 5>;

/// Instructions that run from a given state.
struct Sequence {
  State start{};
  std::vector<u32> words;
};

/// An ELF file that runs the sequences, and writes the State after each to standard output.
std::string program_of(const std::vector<Sequence>& sequences);

/// Draws sequences. It runs what it draws, only to keep clear of what MIPS leaves unpredictable
/// and to set aside the sequences that end in an exception.
class SequenceGenerator {
public:
  explicit SequenceGenerator(u64 seed) : random_(seed) {}

  /// The rows that can be compared: the base ISA, less what asks the system for something.
  static std::vector<const isa::Row*> comparable_rows();

  void add_sequence();

  [[nodiscard]] const std::vector<Sequence>& completing() const { return completing_; }
  /// A few for each mnemonic.
  [[nodiscard]] const std::multimap<std::string_view, Sequence>& raising() const {
    return raising_;
  }
  [[nodiscard]] std::size_t rows_drawn() const { return drawn_.size(); }

private:
  u64 integer();
  u64 floating();
  State state();
  u32 draw(const isa::Row& row);
  std::vector<u32> in_context(const isa::Row& row, u32 word, Address pc);
  [[nodiscard]] bool is_predictable(const isa::Row& row, u32 word) const;
  bool completes(const std::vector<u32>& words);

  Random random_;
  isa::Decoder decoder_{isa::Features::fpu};
  std::vector<const isa::Row*> rows_ = comparable_rows();
  isa::Registers registers_;
  std::array<u8, 40> memory_{};
  std::size_t code_words_ = 0;
  std::vector<Sequence> completing_;
  std::multimap<std::string_view, Sequence> raising_;
  std::map<const isa::Row*, int> drawn_;
};

}  // namespace hecaton::test
