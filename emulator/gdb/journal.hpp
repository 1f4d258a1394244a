#pragma once

#include <functional>

#include "emulator/gdb/shared_state.hpp"
#include "emulator/host/outside.hpp"

namespace hecaton::gdb {

/// The answers that the world has given the guest, in a temporary file. A replay reads them there,
/// so input comes again and nothing is written twice. Only the supervisor touches the real files.
class Journal final : public host::Outside {
public:
  /// `while_waiting` is called when `watched` can be read, and now and then. Throws InputError.
  Journal(SharedState& shared, int watched, std::function<void()> while_waiting);

  host::Answer serve(const host::Errand& errand) override;

  /// What follows the present belongs to a future that will not happen.
  void truncate();

  /// For the supervisor: does the next errand, if one comes soon.
  void supervise(host::Outside& files);

private:
  void wait_for_supervisor();

  SharedState* shared_;
  int watched_;
  std::function<void()> while_waiting_;
  int answers_;
  int request_;
  /// Pipes that only ring.
  std::array<int, 2> to_supervisor_{};
  std::array<int, 2> to_runner_{};
  u64 offset_ = 0;
};

}  // namespace hecaton::gdb
