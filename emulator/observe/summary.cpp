#include "emulator/observe/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "loader/input.hpp"
#include "loader/symbols.hpp"

namespace hecaton::observe {
namespace {

constexpr std::size_t most_rows = 12;

std::string grouped(u64 number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) {
    digits.insert(end - 3, 1, ',');
  }
  return digits;
}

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

std::string describe(const loader::SourceFrame& frame) {
  const std::string function = frame.function.empty() ? "an unknown function" : frame.function;
  return printable(frame.line == 0 ? function
                                   : fmt::format("{} at {}:{}", function, frame.file, frame.line));
}

std::string explain_fault(const Fault& fault, const loader::Symbols& symbols) {
  std::string text = fmt::format("hecaton: fault in thread {}: {}", fault.thread, fault.cause);
  if (fault.address) {
    const std::string label = symbols.label(*fault.address);
    text += fmt::format(" at {:#x}", *fault.address);
    text += label.empty() ? "" : fmt::format(" ({})", printable(label));
  }
  const std::vector<loader::SourceFrame> frames = symbols.frames(fault.pc);
  text += fmt::format("\n  in {} (pc {:#x})\n", describe(frames.front()), fault.pc);
  for (const loader::SourceFrame& outer : std::span(frames).subspan(1)) {
    text += fmt::format("  inlined into {}\n", describe(outer));
  }
  return fault.note.empty() ? text : fmt::format("{}  {}\n", text, fault.note);
}

/// "threads 0-3, 7", from ids in order.
std::string thread_list(const std::vector<u32>& ids) {
  std::string text = ids.size() == 1 ? "thread " : "threads ";
  for (std::size_t index = 0; index < ids.size(); ++index) {
    const bool continues = index > 0 && ids[index - 1] + 1 == ids[index];
    const bool continued = index + 1 < ids.size() && ids[index] + 1 == ids[index + 1];
    if (!continues) {
      text += fmt::format("{}{}", index == 0 ? "" : ", ", ids[index]);
    } else if (!continued) {
      text += fmt::format("-{}", ids[index]);
    }
  }
  return text;
}

std::string explain_threads(const std::vector<ThreadStatus>& threads,
                            const loader::Symbols& symbols) {
  std::map<std::string, std::vector<u32>> alike;
  std::vector<Address> pcs(threads.size());
  std::ranges::transform(threads, pcs.begin(),
                         [](const auto& thread) { return thread.registers.pc.current; });
  const std::vector<loader::InlineChain> chains = symbols.frames(pcs);
  for (std::size_t index = 0; index < threads.size(); ++index) {
    const std::string place = describe(chains[index].back());
    alike[fmt::format("{} in {}", threads[index].activity, place)].push_back(threads[index].id);
  }
  std::vector<std::pair<std::string, std::vector<u32>>> groups(alike.begin(), alike.end());
  std::ranges::sort(groups, {}, [](const auto& group) { return group.second.front(); });
  std::string text;
  for (const auto& [state, ids] : std::span(groups).first(std::min(groups.size(), most_rows))) {
    text += fmt::format("  {}: {}\n", thread_list(ids), state);
  }
  if (groups.size() > most_rows) {
    text += fmt::format("  and threads in {} other places\n", groups.size() - most_rows);
  }
  return text;
}

u64 threads_used(const Counter& counters) {
  return static_cast<u64>(std::ranges::count_if(
      counters.at("threads").children,
      [](const auto& thread) { return thread.at("instructions").value > 0; }));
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

std::string explain_outcome(const Simulation& simulation, const RunResult& result) {
  const Outcome& outcome = result.outcome;
  if (outcome.kind == Outcome::Kind::exit || outcome == Outcome::interrupted(Signal::broken_pipe)) {
    return "";
  }
  const loader::Symbols symbols(simulation.program().file);
  if (outcome.fault) {
    return explain_fault(*outcome.fault, symbols);
  }
  const char* reason = "interrupted";
  if (outcome.kind != Outcome::Kind::interrupted) {
    reason = outcome.kind == Outcome::Kind::deadlock ? "deadlock: no thread can run"
                                                     : "the cycle limit was reached";
  }
  return fmt::format("hecaton: {} at cycle {}\n{}", reason, grouped(result.totals.cycles),
                     explain_threads(result.threads, symbols));
}

std::string summarise(const Simulation& simulation, const RunResult& result) {
  const Totals& totals = result.totals;
  const bool functional = simulation.settings().functional;
  const u64 threads = threads_used(result.counters);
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
