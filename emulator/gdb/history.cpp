#include "emulator/gdb/history.hpp"

#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <iostream>
#include <system_error>

#include "loader/input.hpp"

namespace hecaton::gdb {
namespace {

sigset_t wake_signal() {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, SIGUSR1);
  return set;
}

}  // namespace

void History::begin(Journal& journal, host::Outside& files, RunControl* control) {
  supervisor_ = getpid();
  // Orphans come to the supervisor, and nobody leaves a zombie.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  static_cast<void>(std::signal(SIGCHLD, SIG_IGN));
  const sigset_t wake = wake_signal();
  sigprocmask(SIG_BLOCK, &wake, nullptr);
  const pid_t child = fork();
  if (child < 0) {
    throw InputError("--gdb", std::generic_category().message(errno));
  }
  if (child == 0) {
    shared_->runner = getpid();
    return;
  }
  pid_t nobody = 0;
  shared_->runner.compare_exchange_strong(nobody, child);
  supervise(journal, files, control);
}

void History::supervise(Journal& journal, host::Outside& files, RunControl* control) {
  // A runner names its successor before it exits.
  for (pid_t runner = 0; runner != shared_->runner || kill(runner, 0) == 0;) {
    runner = shared_->runner;
    if (control != nullptr && control->interrupt) {
      kill(runner, SIGTERM);
    }
    journal.supervise(files);
  }
  forget(0, never);
  if (shared_->exit_status < 0) {
    std::cerr << "hecaton: the process that ran the guest has been lost\n";
  }
  _exit(shared_->exit_status < 0 ? failed_status : shared_->exit_status.load());
}

bool History::abandoned() const {
  return kill(supervisor_, 0) != 0;
}

void History::interrupt_supervisor() const {
  kill(supervisor_, SIGTERM);
}

void History::take_snapshot(Position position) {
  if (std::ranges::count(shared_->snapshots.items(), position, &Snapshot::position) > 0) {
    return;
  }
  if (shared_->snapshots.full()) {
    thin_out(position);
  }
  const pid_t child = fork();
  if (child == 0) {
    sleep_as_snapshot();
  } else if (child > 0) {
    shared_->snapshots.add({position, child});
    std::ranges::sort(shared_->snapshots.items(), {}, &Snapshot::position);
  }
}

void History::sleep_as_snapshot() {
  const sigset_t wake = wake_signal();
  for (const timespec patience{1, 0}; !abandoned();) {
    if (sigtimedwait(&wake, nullptr, &patience) == SIGUSR1) {
      const pid_t child = fork();
      if (child == 0) {
        shared_->runner = getpid();
        return;
      }
      if (child < 0) {
        break;
      }
    }
  }
  _exit(failed_status);
}

/// Drops the snapshot that leaves the smallest gap for its distance from the present.
void History::thin_out(Position present) {
  const std::span<const Snapshot> all = shared_->snapshots.items();
  const auto need = [&](const Snapshot& snapshot) {
    const Position distance =
        std::max(snapshot.position, present) - std::min(snapshot.position, present);
    const auto index = static_cast<std::size_t>(&snapshot - all.data());
    const Position end =
        index + 1 < all.size() ? all[index + 1].position : std::max(present, snapshot.position);
    return static_cast<double>(end - all[index - 1].position) / static_cast<double>(distance);
  };
  const Position dropped = std::ranges::min_element(all.subspan(1), {}, need)->position;
  forget(dropped, dropped);
}

void History::forget(Position first, Position last) {
  shared_->snapshots.remove_if([&](const Snapshot& snapshot) {
    const bool goes = snapshot.position >= first && snapshot.position <= last;
    if (goes) {
      kill(snapshot.process, SIGKILL);
    }
    return goes;
  });
}

void History::forget_after(Position position) {
  forget(position + 1, last_position);
}

Position History::snapshot_before(Position position) const {
  Position last = first_position;
  for (const Snapshot& snapshot : shared_->snapshots.items()) {
    last = snapshot.position <= position ? snapshot.position : last;
  }
  return last;
}

void History::return_to(Position position) const {
  const std::span<const Snapshot> all = shared_->snapshots.items();
  const auto snapshot = std::ranges::find(all, snapshot_before(position), &Snapshot::position);
  if (snapshot != all.end()) {
    shared_->runner = snapshot->process;
    kill(snapshot->process, SIGUSR1);
  }
  _exit(0);
}

}  // namespace hecaton::gdb
