#pragma once

#include "emulator/engine/machine.hpp"
#include "emulator/gdb/journal.hpp"

namespace hecaton::gdb {

/// The past of a run, as forks of the host process.
///
/// One process, the runner, simulates and talks to the debugger. Now and then it leaves a sleeping
/// copy of itself behind. To go back, it wakes one, which forks the next runner, and exits. The
/// first process is the supervisor: it does the guest's errands, and ends when the last runner has.
class History {
public:
  explicit History(SharedState& shared) : shared_(&shared) {}

  /// Returns only in the first runner. Throws InputError.
  void begin(Journal& journal, host::Outside& files, RunControl* control);

  /// Returns twice or more: at once, and in each runner that starts from here.
  void take_snapshot(Position position);

  /// The position of the last snapshot that is not after `position`.
  [[nodiscard]] Position snapshot_before(Position position) const;
  /// Hands over to that snapshot.
  [[noreturn]] void return_to(Position position) const;

  void forget_after(Position position);
  [[nodiscard]] bool abandoned() const;
  /// Ends its wait for the input of a run that is over.
  void interrupt_supervisor() const;

private:
  [[noreturn]] void supervise(Journal& journal, host::Outside& files, RunControl* control);
  void sleep_as_snapshot();
  void thin_out(Position present);
  void forget(Position first, Position last);

  SharedState* shared_;
  pid_t supervisor_ = 0;
};

}  // namespace hecaton::gdb
