#pragma once

#include "emulator/memory/decoded_code.hpp"
#include "emulator/memory/lazy_bytes.hpp"

namespace hecaton {

/// For each decoded instruction, and the few past the end, a byte that says whether one instruction
/// cache has it. The fast paths look here and not at the cache's tags.
class ResidentCode {
public:
  explicit ResidentCode(const CodeView& code)
      : code_(code), bytes_(code.count + CodeView::trailing) {}

  [[nodiscard]] const u8* data() const { return bytes_.data(); }

  void mark(Address line, u64 line_size, bool resident) {
    for (Address pc = line; pc < line + line_size; pc += isa::instruction_bytes) {
      if (code_.holds(pc)) {
        bytes_.data()[code_.index_of(pc)] = resident ? 1 : 0;
      }
    }
  }

private:
  CodeView code_;
  LazyBytes bytes_;
};

}  // namespace hecaton
