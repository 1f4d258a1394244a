#include "emulator/observe/profile.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "loader/input.hpp"

namespace hecaton::observe {
namespace {

std::string or_unknown(const std::string& name) {
  return name.empty() ? "???" : printable(name);
}

std::string columns(const Cost& cost) {
  return fmt::format("{} {} {} {} {}", cost.cycles(), cost.instructions, cost.stalls,
                     cost.contention, cost.asleep);
}

/// Callgrind's numbered names, which also keep a name from being read as a number.
class Names {
public:
  std::string operator()(const std::string& name) {
    const auto [entry, added] = numbers_.try_emplace(name, numbers_.size() + 1);
    return added ? fmt::format("({}) {}", entry->second, name) : fmt::format("({})", entry->second);
  }

private:
  std::map<std::string, std::size_t> numbers_;
};

}  // namespace

Cost& Cost::operator+=(const Cost& other) {
  instructions += other.instructions;
  stalls += other.stalls;
  contention += other.contention;
  asleep += other.asleep;
  return *this;
}

void Profile::on(const Retirement& retirement) {
  Last& last = threads_[retirement.origin.thread];
  Cost& cost = costs_[retirement.origin.pc];
  ++cost.instructions;
  if (retirement.between_threads) {
    return;
  }
  // In a functional run the time between is other threads' turns.
  const Cycle gap = simulation_->settings().functional
                        ? 0
                        : retirement.cycle - std::min(last.free_at, retirement.cycle);
  if (!last.rest) {
    cost.stalls += gap;
  } else if (last.rest != Rest::ended) {
    costs_[last.pc].asleep += gap;
  }
  last = {retirement.cycle + 1, retirement.origin.pc, std::nullopt};
}

void Profile::on(const Contention& contention) {
  costs_[contention.origin.pc].contention += contention.count;
}

void Profile::on(const StateChange& change) {
  Last& last = threads_[change.thread];
  last.rest = last.rest.value_or(change.rest);
}

std::vector<std::pair<std::string, Cost>> Profile::functions() const {
  std::map<std::string, Cost> sums;
  for (const auto& [pc, cost] : costs_) {
    const loader::Symbol* symbol = simulation_->symbols().containing(pc);
    sums[or_unknown(symbol != nullptr ? symbol->name : "")] += cost;
  }
  std::vector<std::pair<std::string, Cost>> ranking(sums.begin(), sums.end());
  std::ranges::sort(ranking, {}, [](const auto& entry) {
    return std::pair(~entry.second.cycles(), entry.first);
  });
  return ranking;
}

/// Inlined code is charged to the line that called it, in the function that it became part of.
std::string Profile::callgrind() const {
  std::vector<Address> pcs;
  pcs.reserve(costs_.size());
  for (const auto& entry : costs_) {
    pcs.push_back(entry.first);
  }
  const std::vector<loader::InlineChain> chains = simulation_->symbols().frames(pcs);
  std::map<std::pair<std::string, std::string>, std::map<u32, Cost>> lines;
  Cost total;
  for (std::size_t index = 0; index < pcs.size(); ++index) {
    const loader::SourceFrame& frame = chains[index].back();
    lines[{or_unknown(frame.file), or_unknown(frame.function)}][frame.line] +=
        costs_.at(pcs[index]);
    total += costs_.at(pcs[index]);
  }
  std::string text = fmt::format(
      "# callgrind format\nversion: 1\ncreator: Hecaton\ncmd: {}\npositions: line\n"
      "events: Cycles Instructions Stalls Contention Asleep\nsummary: {}\n",
      printable(fmt::format("{}", fmt::join(simulation_->environment().arguments, " "))),
      columns(total));
  Names files;
  Names names;
  for (const auto& [place, costs] : lines) {
    text += fmt::format("\nfl={}\nfn={}\n", files(place.first), names(place.second));
    for (const auto& [line, cost] : costs) {
      text += fmt::format("{} {}\n", line, columns(cost));
    }
  }
  return text;
}

}  // namespace hecaton::observe
