#pragma once

#include "emulator/engine/outcome.hpp"
#include "emulator/machines/mamba/thread.hpp"

namespace hecaton::mamba {

/// Whatever gives a core its time: the timed and the functional machine differ only here.
class Driver {
public:
  /// False makes the instruction replay.
  virtual bool accepts(Address address) = 0;
  /// The instruction has retired.
  virtual void send(const Request& request) = 0;
  virtual void computed(const isa::Instruction& instruction) = 0;
  /// The context is held until the host has served a request that concerns the whole machine.
  virtual void call_host(Context& context, const isa::Request& request) = 0;
  /// A context of the comparison system has been woken.
  virtual void resumed(Context& context) = 0;
  /// Frames have entered or left the ready queue.
  virtual void queued() = 0;
  virtual void dequeued() = 0;
  /// `waiter` is the forwarding address that caused a read exception, or the sentinel.
  virtual void fail(Outcome outcome, Address waiter) = 0;

protected:
  Driver() = default;
  Driver(const Driver&) = default;
  Driver& operator=(const Driver&) = default;
  ~Driver() = default;
};

}  // namespace hecaton::mamba
