#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "emulator/engine/machine.hpp"
#include "emulator/host/console.hpp"

namespace hecaton::cli {

/// The process's own streams, with a line on standard error that shows how far a long run is.
class ProgressConsole final : public host::Console {
public:
  ProgressConsole() = default;
  ProgressConsole(const ProgressConsole&) = delete;
  ProgressConsole& operator=(const ProgressConsole&) = delete;
  ~ProgressConsole() override { stop(); }

  /// Does nothing unless standard error is a terminal.
  void start(const RunControl& control, Cycle limit);
  void stop();

  host::Result read(std::span<u8> buffer) override;
  host::Result write(Stream stream, std::span<const u8> bytes) override;
  void warn(const std::string& message) override;

private:
  void show(const RunControl& control, Cycle limit);
  void erase();

  host::ProcessConsole streams_;
  std::mutex mutex_;
  std::condition_variable stopping_;
  bool stopped_ = false;
  bool shown_ = false;
  /// The guest has left a line unfinished on the terminal.
  bool mid_line_ = false;
  std::thread thread_;
};

}  // namespace hecaton::cli
