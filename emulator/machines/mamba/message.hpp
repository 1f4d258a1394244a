// Memory actions, as they travel inside a node and between nodes.
#pragma once

#include <optional>

#include "emulator/engine/events.hpp"
#include "emulator/machines/mamba/presence.hpp"

namespace hecaton::mamba {

/// The stores of one thread to other nodes, for `sync` to wait for.
struct RemoteStores {
  u32 unperformed = 0;
  /// When news of the last performed one could have come back.
  Cycle known_at = 0;

  [[nodiscard]] bool done(Cycle now) const { return unperformed == 0 && known_at <= now; }
};

struct Request {
  isa::Access access;
  /// The address of the register that waits, or 0.
  Address reply_to = 0;
  u32 node = 0;
  u32 context = 0;
  Origin origin;
  RemoteStores* stores = nullptr;
};

struct Response {
  Address to = 0;
  Reply kind = Reply::none;
  /// The data; with an exception, the forwarding address of whoever was there first, if anybody.
  u64 value = 0;
  /// The request that it comes of, and that one's word.
  Origin origin;
  Address address = 0;
  /// It comes of a store, and not of the load that waits for it.
  bool forwarded = false;
  /// What a `vl`, `tas` or `tac` changed.
  enum class Change : u8 { none, emptied, filled } change = Change::none;
};

}  // namespace hecaton::mamba
