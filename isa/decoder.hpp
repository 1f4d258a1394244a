#pragma once

#include <array>
#include <vector>

#include "isa/row.hpp"

namespace hecaton::isa {

/// Turns words into instructions, for MIPS64 release 2 and the features of one machine.
class Decoder {
public:
  explicit Decoder(Features features);

  /// A word that is no instruction gets opcode 0, which raises when it runs.
  [[nodiscard]] Instruction decode(u32 word) const;

private:
  struct Field {
    char letter;
    u32 bits;
  };

  struct Candidate {
    u32 fixed_bits;
    u32 fixed_value;
    Opcode opcode;
    std::vector<Field> fields;
  };

  /// By the top six bits, which every pattern fixes.
  std::array<std::vector<Candidate>, 64> candidates_;
};

}  // namespace hecaton::isa
