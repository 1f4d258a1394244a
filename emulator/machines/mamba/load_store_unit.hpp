#pragma once

#include "emulator/machines/mamba/home.hpp"
#include "emulator/machines/mamba/thread.hpp"

namespace hecaton::mamba {

class Core;

/// A node's memory actions: those that its contexts issue, those that its memory performs, and the
/// responses that come back to its registers.
class LoadStoreUnit {
public:
  explicit LoadStoreUnit(Core& core) : core_(&core) {}

  /// Of the context's present instruction.
  [[nodiscard]] Origin origin(const Context& context) const {
    return {context.thread_id, context.instruction_pc, accesses_};
  }

  /// Ends the pass of a memory instruction, in one of the ways that Core lists.
  void issue(Context& context, const isa::Access& access, Cycle now);
  /// A request for this node's memory or ports.
  Home::Effects perform(const Request& request, Cycle now);
  /// False if the register's frame is in no context, so that memory took the response.
  bool receive(const Response& response, Cycle now);

private:
  [[nodiscard]] isa::Exception check(const Context& context, const isa::Access& access) const;
  void report(const Request& request, const Home::Effects& effects, Cycle now) const;
  void receive_in_memory(const Response& response, Cycle now);
  bool excepts(Thread& thread, const Response& response, u64& status, Cycle now);

  Core* core_;
  u64 accesses_ = 0;
};

}  // namespace hecaton::mamba
