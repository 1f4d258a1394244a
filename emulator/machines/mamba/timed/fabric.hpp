#pragma once

#include <variant>

#include "emulator/engine/event_queue.hpp"
#include "emulator/engine/outcome.hpp"
#include "emulator/machines/mamba/message.hpp"
#include "emulator/parts/mesh.hpp"

namespace hecaton::mamba {

/// What concerns the whole machine takes effect one lookahead after a node asks for it.
struct HostCall {
  u32 node = 0;
  u32 context = 0;
  isa::Request request;
};
struct CodeWritten {
  Address address = 0;
};
struct Halt {
  Outcome outcome;
  Address waiter = sentinel;
};
using MachineEvent = std::variant<HostCall, CodeWritten, Halt>;

/// A node's ways to the rest of the machine.
struct Fabric {
  Mesh<Request> requests;
  Mesh<Response> responses;
  /// Within a cycle, in order of node.
  EventQueue<MachineEvent> events;
};

}  // namespace hecaton::mamba
