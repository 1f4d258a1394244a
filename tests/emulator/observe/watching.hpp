#pragma once

#include <map>

#include "emulator/engine/json_file.hpp"
#include "emulator/observe/recorder.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {

/// A run's files by name, and its statistics without what depends on the host.
struct Watched {
  std::map<std::string, std::string> files;
  Json statistics;

  [[nodiscard]] Json json(const std::string& name) const { return Json::parse(files.at(name)); }
  [[nodiscard]] std::vector<Json> records(const std::string& name) const;
};

/// Each name begins with its option, as in "trace.jsonl".
Watched watch(const loader::Program& program, const Setup& setup,
              const std::vector<std::string>& names, const observe::TraceFilter& filter = {});

/// The case "mixed" of the guest `watched`, on each machine, timed and functional.
std::vector<std::pair<loader::Program, Setup>> mixed_runs();

}  // namespace hecaton::test
