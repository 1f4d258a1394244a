#pragma once

#include "isa/abi/mesh.h"
#include "isa/integers.hpp"

namespace hecaton::mamba {

constexpr u64 word_bytes = 8;
constexpr u64 frame_words = 32;
constexpr u64 frame_bytes = frame_words * word_bytes;

constexpr Address base_of(u32 node) {
  return Address{node + 1} << MESH_NODE_BITS;
}

/// The node whose range holds `address`, if there is such a node.
constexpr u32 home_of(Address address) {
  return static_cast<u32>(address >> MESH_NODE_BITS) - 1;
}

constexpr u64 offset_of(Address address) {
  return address & low_bits(MESH_NODE_BITS);
}

constexpr Address frame_of(Address address) {
  return align_down(address, frame_bytes);
}

constexpr unsigned slot_of(Address address) {
  return address % frame_bytes / word_bytes;
}

}  // namespace hecaton::mamba
