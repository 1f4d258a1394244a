#pragma once

#include "emulator/engine/cycle.hpp"
#include "emulator/engine/description.hpp"
#include "emulator/parts/routers.hpp"
#include "isa/abi/mesh.h"
#include "isa/row.hpp"

namespace hecaton::mamba {

std::span<const Key> keys();
/// Of `mips64`, the comparison system.
std::span<const Key> comparison_keys();

constexpr isa::Features features =
    isa::Features::special_registers | isa::Features::exception_return | isa::Features::presence;
constexpr isa::Features comparison_features =
    isa::Features::special_registers | isa::Features::exception_return | isa::Features::sleep |
    isa::Features::compare_and_swap;

constexpr u32 most_contexts = MESH_MAX_CONTEXTS;

/// The description of either machine, checked, in the form that the model reads.
struct Config {
  /// Throws InputError.
  explicit Config(const Description& description);

  /// Mamba has presence bits and schedules in hardware. The comparison system has neither.
  bool presence;
  u64 clock_hz;
  Shape mesh;
  u64 node_memory;
  u64 stack_size;
  u32 contexts;
  Cycle pipeline;
  /// In passes on Mamba, and in cycles on the comparison system.
  u64 quantum;
  u64 ready_queue;
  Cycle multiply;
  Cycle divide;

  struct {
    u64 instruction_size;
    u64 data_size;
    u64 presence_size;
    u64 line_size;
    Cycle hit;
    Cycle fill;
  } cache;

  struct {
    Cycle latency;
    u64 bits_per_cycle;
    u64 nodes_per_channel;
  } dram;

  MeshConfig network;

  struct {
    u32 read;
    u32 write;
    u32 reply;
    u32 compare_and_swap;
  } flits{};

  [[nodiscard]] u32 nodes() const { return mesh.x * mesh.y; }
  [[nodiscard]] isa::Features instruction_set() const {
    return presence ? mamba::features : mamba::comparison_features;
  }

  /// What the presence bits and the ready queue's spill leave to the program.
  [[nodiscard]] u64 usable_memory() const { return node_memory - (2 * (node_memory / 64)); }

  /// However short its quantum, a thread gets this many passes after an `ll` or an interrupt.
  static constexpr u64 least_passes = 16;
  [[nodiscard]] Cycle least_quantum() const {
    return least_passes * std::max<Cycle>(pipeline, contexts);
  }

  /// From a core to its neighbour's on an idle network: no node can affect another sooner.
  [[nodiscard]] Cycle lookahead() const { return (2 * network.core_latency) + network.hop_latency; }
};

}  // namespace hecaton::mamba
