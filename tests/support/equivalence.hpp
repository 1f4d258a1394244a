// Comparing a fast engine with its plain scheduler.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "emulator/memory/address_space.hpp"
#include "emulator/processor/timing_model.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {

/// Everything that can be seen of a run, by name.
using Facts = std::vector<std::pair<std::string, std::string>>;

/// A guest's surroundings, for a machine that a test builds itself.
class Bench {
public:
  Bench(const loader::Program& program, const Setup& setup);

  [[nodiscard]] const Launch& launch() const { return launch_; }
  /// Runs the machine. The facts include every byte of `space`.
  Facts run(Machine& machine, const AddressSpace& space);

private:
  host::StringConsole console_;
  host::Process process_;
  Launch launch_;
};

/// Calls `visit` with each page of `space` that has been touched. All others are zero.
void for_touched_pages(const AddressSpace& space,
                       const std::function<void(Address, std::span<const u8>)>& visit);

/// What comparisons have covered, so that a test can tell that it did not pass for lack of cases.
struct Coverage {
  std::set<std::string> outcomes;
  Shortcuts shortcuts;
};

void require_same(const Facts& plain, const Facts& fast, Coverage& coverage);

/// The second has a low threshold, so that cold code is translated too.
std::array<Setup, 2> interpreted_and_translated(const Setup& setup);

/// For a machine around the shared processor.
void require_equal_engines(const Design& design, const loader::Program& program, const Setup& setup,
                           Coverage& coverage);

}  // namespace hecaton::test
