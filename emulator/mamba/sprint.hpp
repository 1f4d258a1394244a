#pragma once

#include <vector>

#include "emulator/mamba/core.hpp"
#include "emulator/mamba/local_memory.hpp"
#include "emulator/mamba/rotation.hpp"
#include "emulator/memory/undo.hpp"

namespace hecaton::mamba {

/// Many rounds of a node's pipeline, run one context after another in the threaded interpreter.
///
/// That equals taking turns as long as every pass computes, hits in the caches or replays, and no
/// context touches a line that another writes. A sprint may pass the cycle up to which the node is
/// safe from mail, so it logs its stores, and nothing is counted until it is settled.
class Sprint {
public:
  Sprint(Core& core, LocalMemory& memory) : core_(&core), memory_(&memory) {}

  /// Runs up to `wanted` rounds, and returns how many every context has managed.
  u64 run(const Rotation& rotation, u64 wanted);
  /// Keeps the first `rounds` of them, and counts all but their time.
  void settle(u64 rounds);

  /// Who has used a line of the data cache. Each leg has a stamp above all earlier ones.
  struct Claim {
    u64 first_user = 0;
    u64 writer = 0;
  };

private:
  /// What one context has done.
  struct Leg {
    Context* context = nullptr;
    bool replays = false;
    u64 stamp = 0;
    u64 rounds = 0;
    u64 reads = 0;
    u64 writes = 0;
    /// Counted from 1, and 0 if there was none.
    u64 last_access_round = 0;
    isa::Registers start;
    std::vector<Undo> log;
    Mix mix;
  };

  void run_leg(Leg& leg, u64 rounds);
  void shorten(u64 rounds);
  void count(Leg& leg, u64 rounds);

  Core* core_;
  LocalMemory* memory_;
  std::vector<Leg> legs_;
  std::vector<Claim> claims_;
  u32 size_ = 0;
  u64 stamps_ = 0;
};

}  // namespace hecaton::mamba
