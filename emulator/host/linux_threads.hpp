#pragma once

#include <list>
#include <map>

#include "emulator/host/clock.hpp"

namespace hecaton::host {

/// What a machine must offer for Linux's threads to run on it, one to a processor.
class Processors {
public:
  [[nodiscard]] virtual u32 processor_count() const = 0;
  /// Starts a free processor with these registers.
  virtual std::optional<u32> spawn(const isa::Registers& registers) = 0;
  /// These two take effect as the thread's present call returns.
  virtual void stop(u32 thread) = 0;
  virtual void suspend(u32 thread, Cycle until) = 0;
  /// Ends a suspension, and makes its call return 0.
  virtual void resume(u32 thread) = 0;

protected:
  Processors() = default;
  Processors(const Processors&) = default;
  Processors& operator=(const Processors&) = default;
  ~Processors() = default;
};

/// `clone`, `futex` and their kin. A thread's id is its processor's number plus 1.
class LinuxThreads {
public:
  LinuxThreads(Processors& processors, Clock clock) : processors_(&processors), clock_(clock) {}

  /// Serves the call if it is one of these.
  std::optional<Result> serve(const Call& call);

  /// False if it was the last thread, so that the program ends.
  bool end(const Call& call);

  /// The futex that a thread sleeps on, if it is suspended.
  [[nodiscard]] std::optional<Address> awaited_by(u32 thread) const;

private:
  struct Waiter {
    u32 thread;
    Address word;
    u32 bits;
    Cycle deadline;
  };

  Result clone(const Call& call);
  Result futex(const Call& call);
  Result wake(Address word, u32 bits, i64 most, Cycle now);
  Result sleep(const Call& call, Address time, bool absolute);
  [[nodiscard]] Result tell_affinity(const Call& call) const;

  Processors* processors_;
  Clock clock_;
  /// For each thread, the word that is cleared when it ends.
  std::map<u32, Address> threads_{{0, 0}};
  std::list<Waiter> waiters_;
};

}  // namespace hecaton::host
