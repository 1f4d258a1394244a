#include "emulator/observe/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/observe/statistics.hpp"
#include "emulator/observe/text.hpp"
#include "loader/input.hpp"

namespace hecaton::observe {
namespace {

constexpr std::size_t most_rows = 12;

std::string duration(double seconds) {
  const char* unit = "s";
  for (const char* smaller : {"ms", "us"}) {
    if (seconds < 1) {
      seconds *= 1000;
      unit = smaller;
    }
  }
  return fmt::format("{:.2f} {}", seconds, unit);
}

std::string region_rows(const std::vector<Region>& regions, bool functional) {
  std::string text;
  for (const Region& region : std::span(regions).first(std::min(regions.size(), most_rows))) {
    const Totals& totals = region.totals;
    text += functional ? fmt::format("  region {}: {} instructions\n", region.name,
                                     grouped(totals.instructions))
                       : fmt::format("  region {}: {} cycles, {} instructions, contention {}\n",
                                     region.name, grouped(totals.cycles),
                                     grouped(totals.instructions), grouped(totals.contention));
  }
  if (regions.size() > most_rows) {
    text += fmt::format("  and {} more regions, which --stats lists\n", regions.size() - most_rows);
  }
  return text;
}

}  // namespace

std::string summarise(const Simulation& simulation, const RunResult& result) {
  const Totals& totals = result.totals;
  const bool functional = simulation.settings().functional;
  const u64 threads = fairness_of(result.counters).threads;
  const auto cycles = static_cast<double>(totals.cycles);
  const auto instructions = static_cast<double>(totals.instructions);
  const auto clock_hz = static_cast<double>(simulation.description()["clock_hz"]);

  std::string text =
      fmt::format("hecaton: {} on {}{}: {}, status {}\n", printable(simulation.program().name),
                  simulation.description().base(), functional ? " (functional)" : "",
                  name_of(result.outcome.kind), result.outcome.status);
  if (!functional) {
    text += fmt::format("  cycles        {} ({} at {:g} MHz)\n", grouped(totals.cycles),
                        duration(cycles / clock_hz), clock_hz / 1e6);
  }
  text += fmt::format("  instructions  {} on {} thread{}", grouped(totals.instructions), threads,
                      threads == 1 ? "" : "s");
  text += functional
              ? "\n"
              : fmt::format(", {:.2f} per cycle\n  contention    {}\n",
                            instructions / std::max(cycles, 1.0), grouped(totals.contention));
  text += fmt::format("  host          {}, {:.0f} million instructions per second\n",
                      duration(result.host_seconds),
                      instructions / 1e6 / std::max(result.host_seconds, 1e-9));
  return text + region_rows(result.regions, functional);
}

}  // namespace hecaton::observe
