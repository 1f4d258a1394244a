#pragma once

#include <algorithm>

#include "emulator/machines/mamba/address_map.hpp"
#include "isa/registers.hpp"

namespace hecaton::mamba {

using FrameWords = std::array<u64, frame_words>;

/// Reads an activation frame. The comparison system's scheduler saves threads in the same form.
inline isa::Registers registers_in(const FrameWords& words, Address frame) {
  isa::Registers registers;
  std::ranges::copy(words, registers.values.begin());
  registers[MAMBA_FRAME_PC] = 0;
  std::fill(&registers[MAMBA_FRAME_LO], &registers[MAMBA_FRAME_STATUS + 1], 0);
  registers[isa::reg::lo] = words[MAMBA_FRAME_LO];
  registers[isa::reg::hi] = words[MAMBA_FRAME_HI];
  registers.pc = isa::ProgramCounter::at(words[MAMBA_FRAME_PC]);
  registers.thread_pointer = frame + MESH_THREAD_POINTER_OFFSET;
  return registers;
}

inline FrameWords words_of(const isa::Registers& registers, u64 status) {
  FrameWords words{};
  std::copy_n(registers.values.begin(), frame_words, words.begin());
  words[MAMBA_FRAME_PC] = registers.pc.current;
  words[MAMBA_FRAME_LO] = registers[isa::reg::lo];
  words[MAMBA_FRAME_HI] = registers[isa::reg::hi];
  words[MAMBA_FRAME_STATUS] = status;
  return words;
}

}  // namespace hecaton::mamba
