#include <map>
#include <numeric>

#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

/// What halo.c computes, on one plain grid.
long heat_in_cube() {
  constexpr std::size_t side = 18;
  constexpr std::size_t plane = side * side;
  std::vector<long> old(side * plane);
  old[(8 * side) + 8] = 1'000'000'000'000;
  std::vector<long> next = old;
  for (int step = 0; step < 20; ++step) {
    for (std::size_t at = plane; at < old.size() - plane; ++at) {
      if (at % side % (side - 1) != 0 && at / side % side % (side - 1) != 0) {
        next[at] = (old[at - 1] + old[at + 1] + old[at - side] + old[at + side] + old[at - plane] +
                    old[at + plane]) /
                   6;
      }
    }
    std::swap(old, next);
  }
  return std::accumulate(old.begin() + plane, old.end(), 0L);
}

TEST_CASE("every example prints what arithmetic says it should") {
  const std::map<std::string, std::string> expected = {
      {"hello", "Hello, world, from one of 160 threads.\n"},
      {"sum", "1 + 2 + ... + 160000 = " + std::to_string(160'000L * 160'001 / 2) + '\n'},
      {"latency", "scratchpad 2 cycles\nSRAM       20 cycles\nDRAM       36 cycles\n"},
      {"heat", "A fifth of the way along, the rod is at 80.0 degrees.\n"},
      {"mailbox", "thread 1 received 10\nthread 1 received 20\nthread 1 received 30\nin all 60\n"},
      {"locks", "counted to " + std::to_string(3 * 64 * 100) + '\n'},
      {"pipeline", "16000 steps, and the results add up to " +
                       std::to_string((99 * 100 / 2) + (100 * 160)) + '\n'},
      {"halo", "the cube holds " + std::to_string(heat_in_cube()) + '\n'},
      {"race", "sold out\n"},
      {"sieve", "168 primes below 1000\n"},
      {"histogram", "one bank: the first bin has 16000\neight banks: the first bin has 16000\n"},
  };
  const Workspace workspace;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(HECATON_SOURCE_DIR "/programs/examples")) {
    if (file.is_directory()) {
      continue;
    }
    const std::string name = file.path().stem();
    const std::string machine = file.path().parent_path().filename() == "mamba" ? "mamba" : "c64";
    const Finished finished = workspace.shell("hecaton run --quiet --machine " + machine + " '" +
                                              file.path().string() + "'");
    CHECK(finished.err == "");
    CHECK(finished.out == expected.at(name));
  }
}

}  // namespace
}  // namespace hecaton::test
