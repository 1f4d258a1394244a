#pragma once

#include <map>

#include "emulator/translator/assembly.hpp"
#include "emulator/translator/block.hpp"
#include "emulator/translator/gates.hpp"
#include "emulator/translator/ledger.hpp"
#include "emulator/translator/warmth.hpp"

namespace hecaton::translator {

/// Blocks that are translated together, and so jump to each other directly.
class Region {
public:
  /// The guest's side, and the host's.
  struct Source {
    const Style* style;
    CodeView code;
    const Warmth* warmth;
  };
  struct Target {
    const CodeCache* cache;
    const Gates* gates;
    Ledger* ledger;
  };

  /// The block at `first`, and those that it leads to which have run and have no translation.
  Region(const Source& source, const Target& target, u32 first, u32 most_blocks);

  /// The bytes for the end of the cache; none if they could not be encoded.
  std::span<const u8> emit();
  /// Once those are there: enters the blocks in the cache's table.
  void publish() const;

  // For the emitter of each block

  [[nodiscard]] const Style& style() const { return *source_.style; }
  [[nodiscard]] const CodeView& code() const { return source_.code; }
  [[nodiscard]] const Warmth& warmth() const { return *source_.warmth; }
  [[nodiscard]] const Gates& gates() const { return *target_.gates; }
  [[nodiscard]] Assembly& assembly() { return assembly_; }

  Label exit(Exit exit);
  /// To the block at this place in the code, translated or not.
  void jump(u32 place);
  void jump_if(x86::CondCode condition, u32 place);
  /// The same, but it emits nothing if that block comes next.
  void fall_or_jump(u32 place);
  /// To the address in the registers' next pc.
  void jump_to_next_pc();
  /// Adds the instructions to the mix.
  void count(std::span<const isa::Instruction> instructions);
  void count_in_memory(isa::Opcode opcode, i32 times);

private:
  struct Member {
    Block block;
    Label label;
    /// For those who come with the standard allocation.
    Label entrance;
  };

  void gather(std::deque<u32> found, u32 most_blocks);
  [[nodiscard]] const Loop* loop_at(u32 place) const;
  [[nodiscard]] const Allocation& allocation_at(u32 place) const;
  [[nodiscard]] const u8* translation_of(u32 place) const;

  Source source_;
  Target target_;
  Assembly assembly_;
  /// By their place in the code, which is also their order.
  std::map<u32, Member> members_;
  std::vector<Loop> loops_;
  std::map<Allocation, Label> ways_out_;
  std::optional<u32> following_;
};

}  // namespace hecaton::translator
