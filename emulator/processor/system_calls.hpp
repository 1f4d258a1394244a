#pragma once

#include <functional>
#include <vector>

#include "emulator/host/linux_threads.hpp"

namespace hecaton {

class Platform;

/// Passes the processors' system calls to the host, and runs a Linux program's threads on them.
class SystemCalls final : public host::Processors {
public:
  explicit SystemCalls(Platform& platform) : platform_(&platform) {}

  /// The processor's clock must already be at the cycle in which the call returns.
  void call(u32 id, const Totals& now);

  /// True if this is one of several chips. The call then waits for `serve_postponed`.
  bool postpone(u32 id);
  [[nodiscard]] bool any_postponed() const { return !postponed_.empty(); }
  /// The callers go on at `returns_at`, and `served` is told of each.
  void serve_postponed(const Totals& now, Cycle returns_at, const std::function<void(u32)>& served);

private:
  [[nodiscard]] u32 processor_count() const override;
  std::optional<u32> spawn(const isa::Registers& registers) override;
  void stop(u32 thread) override;
  void suspend(u32 thread, Cycle until) override;
  void resume(u32 thread) override;

  Platform* platform_;
  std::vector<u32> postponed_;
  /// Of the call that is being served.
  u32 caller_ = 0;
  Cycle returns_at_ = 0;
};

}  // namespace hecaton
