#pragma once

#include <set>
#include <string>
#include <vector>

#include "emulator/engine/outcome.hpp"
#include "emulator/engine/regions.hpp"
#include "emulator/host/call.hpp"
#include "emulator/host/files.hpp"

namespace hecaton::host {

/// What the guest sees of the world.
struct Environment {
  std::vector<std::string> arguments;  ///< the program's name first
  std::filesystem::path working_directory = ".";
  std::vector<std::filesystem::path> directories;  ///< where else it may use files
};

/// The operating system that a guest calls on: a subset of Linux n64, for every machine.
class Process {
public:
  Process(const Environment& environment, Console& console);

  /// The count, the argument pointers and an empty environment, as Linux would put them on a
  /// stack, followed by the strings. `address` is where the machine will place the block.
  [[nodiscard]] std::vector<u8> argument_block(Address address) const;

  void start(Address heap_begin, Address heap_end, u64 clock_hz);

  /// Returns an outcome when the call ends the run.
  std::optional<Outcome> serve(const Call& call);

  [[nodiscard]] Regions& regions() { return regions_; }
  [[nodiscard]] const Regions& regions() const { return regions_; }

private:
  Result dispatch(const Call& call);
  Result read_file(const Call& call);
  Result write_file(const Call& call);
  Result move_break(Address wanted);
  Result send_signal(const Call& call);
  [[nodiscard]] Result tell_time(const Call& call) const;
  Result mark_region(const Call& call, bool begins);
  void warn_once(const std::string& message);

  Console* console_;
  std::vector<std::string> arguments_;
  Files files_;
  Regions regions_;
  Address heap_begin_ = 0;
  Address heap_end_ = 0;
  Address break_ = 0;
  u64 clock_hz_ = 1;
  std::set<std::string> warnings_;
  std::optional<Outcome> outcome_;
};

}  // namespace hecaton::host
