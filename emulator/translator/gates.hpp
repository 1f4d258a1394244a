#pragma once

#include <optional>

#include "emulator/translator/code_cache.hpp"
#include "emulator/translator/frame.hpp"

namespace hecaton::translator {

/// The ways between C++ and translated code, which lie at the start of the cache. All expect the
/// standard allocation.
struct Gates {
  /// Runs from `block` until an exit, and returns what exit.hpp describes.
  using Enter = u32 (*)(isa::Registers& registers, Frame& frame, const u8* block);
  /// What translated code can call, with the guest's registers all in memory. The semantics of a
  /// row fit too, since they take the first two arguments.
  using Helper = bool (*)(isa::Registers& registers, const isa::Instruction& instruction,
                          u64 operand, Frame& frame);

  Enter enter = nullptr;
  /// Jump here with the result in eax.
  const u8* leave = nullptr;
  /// Call this with a Helper in rax, its instruction in rcx and its operand in rdx, which it keeps.
  const u8* call = nullptr;
};

/// With `counts`, they also move the counting vectors. Empty if the cache does not take them.
std::optional<Gates> build_gates(CodeCache& cache, bool counts);

}  // namespace hecaton::translator
