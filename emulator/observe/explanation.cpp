#include "emulator/observe/explanation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "emulator/observe/backtrace.hpp"
#include "emulator/observe/text.hpp"
#include "emulator/observe/waits.hpp"
#include "loader/input.hpp"

namespace hecaton::observe {
namespace {

using Frames = std::vector<loader::SourceFrame>;

constexpr std::size_t most_groups = 20;
constexpr std::size_t most_frames = 12;

bool is_runtime(const loader::SourceFrame& frame) {
  return frame.file.empty() || frame.file.starts_with("hecaton/") ||
         frame.file.starts_with("newlib/") || frame.file.starts_with("include/");
}

/// Leaves out the runtime below the user's outermost function, and with `whole` false also its
/// insides above the call that the user made.
Frames trimmed(Frames frames, bool whole) {
  const auto first = std::ranges::find_if_not(frames, is_runtime);
  if (first == frames.end()) {
    return frames;
  }
  const auto skipped = whole ? 0 : std::max<std::ptrdiff_t>(first - frames.begin() - 1, 0);
  while (is_runtime(frames.back())) {
    frames.pop_back();
  }
  frames.erase(frames.begin(), frames.begin() + skipped);
  return frames;
}

/// Looks all the addresses up at once.
std::vector<Frames> frames_of(const Simulation& simulation,
                              const std::vector<std::vector<Address>>& backtraces) {
  std::vector<Address> pcs;
  for (const std::vector<Address>& calls : backtraces) {
    pcs.insert(pcs.end(), calls.begin(), calls.end());
  }
  const std::vector<loader::InlineChain> chains = simulation.symbols().frames(pcs);
  std::vector<Frames> all;
  auto chain = chains.begin();
  for (const std::vector<Address>& calls : backtraces) {
    Frames& frames = all.emplace_back();
    for (std::size_t left = calls.size(); left > 0; --left, ++chain) {
      frames.insert(frames.end(), chain->begin(), chain->end());
    }
  }
  return all;
}

std::string describe(const loader::SourceFrame& frame) {
  const std::string function = frame.function.empty() ? "an unknown function" : frame.function;
  return printable(frame.line == 0 ? function
                                   : fmt::format("{} at {}:{}", function, frame.file, frame.line));
}

std::string callers(const Frames& frames, std::string_view indent) {
  std::string text;
  for (std::size_t depth = 1; depth < std::min(frames.size(), most_frames); ++depth) {
    text += fmt::format("{}from {}\n", indent, describe(frames[depth]));
  }
  return frames.size() > most_frames ? fmt::format("{}{}and further calls\n", text, indent) : text;
}

std::string on_chips(const std::vector<u32>& chips) {
  return chips.empty() ? "" : fmt::format(" ({})", number_list("chip", chips));
}

std::string explain_fault(const Simulation& simulation, const Fault& fault,
                          const std::vector<ThreadStatus>& threads) {
  const std::optional<u32> chip = simulation.chip_of(fault.thread);
  std::string text =
      fmt::format("hecaton: fault in thread {}{}: {}", fault.thread,
                  on_chips(chip ? std::vector{*chip} : std::vector<u32>{}), fault.cause);
  if (fault.address) {
    text += " at " + Waits(simulation, threads).name(fault.thread, *fault.address);
  }
  const auto thread = std::ranges::find(threads, fault.thread, &ThreadStatus::id);
  std::vector<Address> calls = {fault.pc};
  // A read exception can reach a thread that has gone on into another function.
  if (thread != threads.end() && simulation.symbols().containing(thread->registers.pc.current) ==
                                     simulation.symbols().containing(fault.pc)) {
    calls = backtrace(simulation, *thread);
    calls.front() = fault.pc;
  }
  const Frames frames = trimmed(frames_of(simulation, {calls}).front(), /*whole=*/true);
  text += fmt::format("\n  in {} (pc {:#x})\n{}", describe(frames.front()), fault.pc,
                      callers(frames, "  "));
  return fault.note.empty() ? text : fmt::format("{}  {}\n", text, fault.note);
}

}  // namespace

std::vector<ThreadGroup> group_threads(const Simulation& simulation,
                                       const std::vector<ThreadStatus>& threads) {
  std::map<std::vector<Address>, std::size_t> numbers;
  std::vector<std::vector<Address>> backtraces;
  std::vector<std::size_t> backtrace_of;
  for (const ThreadStatus& thread : threads) {
    const auto [entry, added] = numbers.try_emplace(backtrace(simulation, thread), numbers.size());
    if (added) {
      backtraces.push_back(entry->first);
    }
    backtrace_of.push_back(entry->second);
  }
  std::vector<Frames> frames = frames_of(simulation, backtraces);
  std::vector<std::string> places;
  for (Frames& each : frames) {
    each = trimmed(std::move(each), /*whole=*/false);
    // Threads at different lines inside one call of the runtime are alike.
    places.push_back((is_runtime(each.front()) ? each.front().function : describe(each.front())) +
                     callers(each, ""));
  }

  const Waits waits(simulation, threads);
  std::map<std::pair<std::string, std::string>, std::size_t> positions;
  std::vector<ThreadGroup> groups;
  for (std::size_t index = 0; index < threads.size(); ++index) {
    const auto [entry, added] = positions.try_emplace(
        {waits.describe(threads[index]), places[backtrace_of[index]]}, groups.size());
    if (added) {
      groups.push_back({{}, entry->first.first, frames[backtrace_of[index]]});
    }
    ThreadGroup& group = groups[entry->second];
    group.ids.push_back(threads[index].id);
    const std::optional<u32> chip = simulation.chip_of(threads[index].id);
    if (chip && (group.chips.empty() || group.chips.back() != *chip)) {
      group.chips.push_back(*chip);
    }
  }
  return groups;
}

std::string explain_threads(const std::vector<ThreadGroup>& groups) {
  std::string text;
  for (const ThreadGroup& group : std::span(groups).first(std::min(groups.size(), most_groups))) {
    text += fmt::format("  {}{}: {}\n    in {}\n{}", number_list("thread", group.ids),
                        on_chips(group.chips), group.activity, describe(group.frames.front()),
                        callers(group.frames, "    "));
  }
  if (groups.size() > most_groups) {
    text += fmt::format("  and {} more groups, which --stats lists\n",
                        grouped(groups.size() - most_groups));
  }
  return text;
}

std::string explain_outcome(const Simulation& simulation, const RunResult& result) {
  const Outcome& outcome = result.outcome;
  if (outcome.kind == Outcome::Kind::exit || outcome == Outcome::interrupted(Signal::broken_pipe)) {
    return "";
  }
  if (outcome.fault) {
    return explain_fault(simulation, *outcome.fault, result.threads);
  }
  const char* reason = "interrupted";
  if (outcome.kind != Outcome::Kind::interrupted) {
    reason = outcome.kind == Outcome::Kind::deadlock ? "deadlock: no thread can run"
                                                     : "the cycle limit was reached";
  }
  return fmt::format("hecaton: {} at cycle {}\n{}", reason, grouped(result.totals.cycles),
                     explain_threads(group_threads(simulation, result.threads)));
}

}  // namespace hecaton::observe
