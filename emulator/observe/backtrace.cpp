#include "emulator/observe/backtrace.hpp"

#include "isa/decoder.hpp"
#include "isa/execute.hpp"
#include "isa/table.hpp"

namespace hecaton::observe {
namespace {

using isa::opcode_of;
namespace reg = isa::reg;

constexpr std::size_t deepest = 64;
constexpr u64 longest_scan = u64{64} << 10;
constexpr isa::Register frame_pointer = 30;

/// Offsets are from the stack pointer at the function's entry.
struct Layout {
  i64 stack_pointer = 0;
  /// Set if the frame pointer holds this, in which case the stack pointer may be anywhere.
  std::optional<i64> frame_pointer;
  std::optional<i64> saved_return;
  std::optional<i64> saved_frame_pointer;
};

bool leaves_block(const isa::Instruction& instruction) {
  return instruction.opcode == opcode_of("jr") || instruction.opcode == opcode_of("j") ||
         (instruction.opcode == opcode_of("beq") && instruction.a == instruction.b);
}

/// `constants` has what the instructions so far would leave in registers that start at 0, which is
/// how the size of a large frame is found.
void follow(Layout& layout, const isa::Instruction& instruction, isa::Registers& constants) {
  const bool from_stack = instruction.a == reg::sp;
  if (instruction.opcode == opcode_of("sd") && from_stack) {
    const i64 offset = layout.stack_pointer + instruction.immediate;
    if (instruction.b == reg::ra && !layout.saved_return) {
      layout.saved_return = offset;
    } else if (instruction.b == frame_pointer && !layout.saved_frame_pointer) {
      layout.saved_frame_pointer = offset;
    }
  } else if (isa::timing_of(instruction) == isa::Timing::alu) {
    constants[reg::sp] = static_cast<u64>(layout.stack_pointer);
    isa::execute(constants, instruction);
    if (instruction.d == reg::sp && from_stack && !layout.frame_pointer) {
      layout.stack_pointer = static_cast<i64>(constants[reg::sp]);
    } else if (instruction.d == frame_pointer && from_stack && instruction.b == reg::zero &&
               instruction.immediate == 0 && layout.saved_frame_pointer) {
      layout.frame_pointer = layout.stack_pointer;
    }
  }
}

Layout layout_at(const Simulation& simulation, const isa::Decoder& decoder, Address entry,
                 Address pc) {
  Layout layout;
  i64 deepest_stack = 0;
  isa::Registers constants;
  Address block_end = 0;
  for (Address at = entry; at < std::min(pc, entry + longest_scan); at += isa::instruction_bytes) {
    const isa::Instruction instruction =
        decoder.decode(simulation.memory().peek<u32>(at).value_or(0));
    follow(layout, instruction, constants);
    deepest_stack = std::min(deepest_stack, layout.stack_pointer);
    // What comes after an epilogue is reached from the body.
    if (at == block_end) {
      layout.stack_pointer = deepest_stack;
    }
    block_end = leaves_block(instruction) ? at + isa::instruction_bytes : block_end;
  }
  return layout;
}

}  // namespace

std::vector<Address> backtrace(const Simulation& simulation, const ThreadStatus& thread) {
  static const isa::Decoder decoder(isa::Features::all);
  const isa::Registers& registers = thread.registers;
  std::vector<Address> calls = {registers.pc.current};
  Address pc = registers.pc.current;
  u64 stack = registers[reg::sp];
  u64 frame = registers[frame_pointer];
  while (calls.size() < deepest) {
    const loader::Symbol* function = simulation.symbols().containing(calls.back());
    // A call through a bad pointer is in no function, and has left its caller in $ra.
    const Layout layout =
        function != nullptr ? layout_at(simulation, decoder, function->address, pc) : Layout{};
    stack = layout.frame_pointer ? frame - static_cast<u64>(*layout.frame_pointer)
                                 : stack - static_cast<u64>(layout.stack_pointer);
    const auto saved = [&](i64 offset) {
      return simulation.memory_of(thread.id)
          .peek<u64>(stack + static_cast<u64>(offset))
          .value_or(0);
    };
    if (!layout.saved_return && calls.size() > 1) {
      break;
    }
    pc = layout.saved_return ? saved(*layout.saved_return) : registers[reg::ra];
    frame = layout.saved_frame_pointer ? saved(*layout.saved_frame_pointer) : frame;
    const Address call = pc - (2 * isa::instruction_bytes);
    if (simulation.symbols().containing(call) == nullptr) {
      break;
    }
    calls.push_back(call);
  }
  return calls;
}

}  // namespace hecaton::observe
