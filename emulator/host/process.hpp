#pragma once

#include <set>
#include <string>
#include <vector>

#include "emulator/engine/outcome.hpp"
#include "emulator/engine/regions.hpp"
#include "emulator/host/files.hpp"
#include "emulator/host/linux_threads.hpp"
#include "emulator/host/mappings.hpp"

namespace hecaton::host {

/// What the guest sees of the world.
struct Environment {
  std::vector<std::string> arguments;  ///< the program's name first
  std::filesystem::path working_directory = ".";
  std::vector<std::filesystem::path> directories;  ///< where else it may use files
  std::vector<std::string> variables;              ///< each NAME=VALUE
};

/// The operating system that a guest calls on: a subset of Linux n64, for every machine.
class Process {
public:
  Process(const Environment& environment, Console& console);

  [[nodiscard]] const Environment& environment() const { return environment_; }

  struct Layout {
    Address heap_begin = 0;
    Address heap_end = 0;
    u64 stack_size = 0;
    u64 clock_hz = 1;
    /// Chips have a heap each, and share their files.
    u32 chips = 1;
  };

  void start(const Layout& layout);
  /// Adds the calls that programs built for Linux itself need: threads, and `mmap` from this range.
  void host_linux(Processors& processors, Address base, u64 size, u8* host);
  [[nodiscard]] const std::optional<Mappings>& mappings() const { return mappings_; }
  [[nodiscard]] const std::optional<LinuxThreads>& threads() const { return threads_; }

  /// Returns an outcome when the call ends the run.
  std::optional<Outcome> serve(const Call& call);

  [[nodiscard]] Regions& regions() { return regions_; }
  [[nodiscard]] const Regions& regions() const { return regions_; }

  /// The real files, and a way to put something in front of them.
  [[nodiscard]] Outside& files() { return files_; }
  void redirect(Outside& outside) { outside_ = &outside; }

private:
  Result dispatch(const Call& call);
  std::optional<Result> serve_process_call(const Call& call);
  std::optional<Result> describe_system(const Call& call);
  void exit(const Call& call);
  Result move_break(const Call& call);
  Result set_signal_action(const Call& call);
  Result send_signal(const Call& call, u64 number);
  Result mark_region(const Call& call, bool begins);
  void warn_once(const std::string& message);

  Environment environment_;
  Files files_;
  Outside* outside_ = &files_;
  Regions regions_;
  Layout layout_;
  std::vector<Address> breaks_;
  std::set<u32> finished_chips_;
  std::optional<Mappings> mappings_;
  std::optional<LinuxThreads> threads_;
  std::map<u64, abi::SignalAction> signal_actions_;
  Random random_{2};
  std::set<std::string> warnings_;
  std::optional<Outcome> outcome_;
};

}  // namespace hecaton::host
