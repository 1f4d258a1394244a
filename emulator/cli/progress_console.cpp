#include "emulator/cli/progress_console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <iostream>
#include <utility>

#include "emulator/observe/text.hpp"

namespace hecaton::cli {

void ProgressConsole::start(const RunControl& control, Cycle limit) {
  if (isatty(STDERR_FILENO) != 0) {
    thread_ = std::thread([this, &control, limit] { show(control, limit); });
  }
}

void ProgressConsole::show(const RunControl& control, Cycle limit) {
  using Clock = std::chrono::steady_clock;
  constexpr auto first_pause = std::chrono::seconds(1);
  constexpr auto pause = std::chrono::milliseconds(250);
  // Ctrl-C must reach the thread that may be waiting for input.
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);

  const Clock::time_point begin = Clock::now();
  std::unique_lock lock(mutex_);
  for (Clock::time_point next = begin + first_pause;
       !stopping_.wait_until(lock, next, [this] { return stopped_; });
       next = Clock::now() + pause) {
    const Cycle cycle = control.cycle.load(std::memory_order_relaxed);
    const std::chrono::duration<double> elapsed = Clock::now() - begin;
    if (!mid_line_) {
      std::cerr << fmt::format(
          "\rhecaton: cycle {}{} after {:.0f} s\x1b[K", observe::grouped(cycle),
          limit < end_of_time ? ", " + observe::percent(cycle, limit) + " of the limit," : "",
          elapsed.count());
      shown_ = true;
    }
  }
  erase();
}

void ProgressConsole::stop() {
  if (thread_.joinable()) {
    {
      const std::scoped_lock lock(mutex_);
      stopped_ = true;
    }
    stopping_.notify_one();
    thread_.join();
  }
}

void ProgressConsole::erase() {
  if (std::exchange(shown_, false)) {
    std::cerr << "\r\x1b[K";
  }
}

host::Result ProgressConsole::read(std::span<u8> buffer) {
  const std::scoped_lock lock(mutex_);
  erase();
  return streams_.read(buffer);
}

host::Result ProgressConsole::write(Stream stream, std::span<const u8> bytes) {
  const std::scoped_lock lock(mutex_);
  if (thread_.joinable() && !bytes.empty() &&
      (stream == Stream::error || isatty(STDOUT_FILENO) != 0)) {
    erase();
    mid_line_ = bytes.back() != '\n';
  }
  return streams_.write(stream, bytes);
}

void ProgressConsole::warn(const std::string& message) {
  const std::scoped_lock lock(mutex_);
  erase();
  streams_.warn(message);
}

}  // namespace hecaton::cli
