#include "emulator/observe/statistics.hpp"

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/SHA256.h>

#include "emulator/engine/counter_names.hpp"
#include "emulator/engine/description_json.hpp"
#include "emulator/engine/json_file.hpp"
#include "emulator/observe/explanation.hpp"

namespace hecaton::observe {
namespace {

constexpr int format_version = 1;
constexpr std::size_t most_hot_addresses = 32;

/// Adds each counter's meaning to `legend`, under its path.
Json counter_json(const Counter& counter, const std::string& path, Json& legend) {
  if (!counter.meaning.empty()) {
    legend[path] = counter.meaning;
  }
  if (counter.kind == Counter::Kind::number) {
    return counter.value;
  }
  Json json = counter.kind == Counter::Kind::list ? Json::array() : Json::object();
  for (const Counter& child : counter.children) {
    if (counter.kind == Counter::Kind::list) {
      json.push_back(counter_json(child, path + "[]", legend));
    } else {
      const std::string name(child.name);
      json[name] =
          counter_json(child, path.empty() ? name : fmt::format("{}.{}", path, name), legend);
    }
  }
  return json;
}

Json program_json(const Simulation& simulation) {
  const std::vector<std::string>& arguments = simulation.environment().arguments;
  Json json{
      {"name", simulation.program().name},
      {"arguments", std::vector(arguments.begin() + (arguments.empty() ? 0 : 1), arguments.end())}};
  if (const auto& file = simulation.program().file) {
    const auto digest = llvm::SHA256::hash(llvm::arrayRefFromStringRef(file->content()));
    json["sha256"] = llvm::toHex(digest, /*LowerCase=*/true);
  }
  return json;
}

Json groups_json(const std::vector<ThreadGroup>& groups) {
  Json list = Json::array();
  for (const ThreadGroup& group : groups) {
    Json frames = Json::array();
    for (const loader::SourceFrame& frame : group.frames) {
      frames.push_back({{"function", frame.function}, {"file", frame.file}, {"line", frame.line}});
    }
    list.push_back({{"threads", group.ids}, {"activity", group.activity}, {"backtrace", frames}});
    if (!group.chips.empty()) {
      list.back()["chips"] = group.chips;
    }
  }
  return list;
}

/// Addresses are text, because most readers of JSON round large numbers.
Json outcome_json(const Simulation& simulation, const RunResult& result) {
  const Outcome& outcome = result.outcome;
  Json json{{"kind", name_of(outcome.kind)}, {"status", outcome.status}};
  if (const auto& fault = outcome.fault) {
    json["thread"] = fault->thread;
    json["cause"] = fault->cause;
    json["pc"] = fmt::format("{:#x}", fault->pc);
    if (fault->address) {
      json["address"] = fmt::format("{:#x}", *fault->address);
    }
    if (!fault->note.empty()) {
      json["note"] = fault->note;
    }
    const loader::SourceFrame frame = simulation.symbols().frames(fault->pc).front();
    json["function"] = frame.function;
    json["file"] = frame.file;
    json["line"] = frame.line;
  } else if (outcome.kind != Outcome::Kind::exit) {
    json["groups"] = groups_json(group_threads(simulation, result.threads));
  }
  return json;
}

Json totals_json(const Totals& totals) {
  return {{"cycles", totals.cycles},
          {"instructions", totals.instructions},
          {"contention", totals.contention}};
}

}  // namespace

std::vector<HotAddress> hot_addresses(const Simulation& simulation, std::size_t most) {
  std::vector<HotAddress> hot;
  if (const HotWords* words = simulation.probes().hot_words) {
    for (const auto& [address, contention] : words->top(most)) {
      hot.push_back({address, simulation.symbols().label(address), contention});
    }
  }
  return hot;
}

Fairness fairness_of(const Counter& counters) {
  Fairness fairness;
  double sum = 0;
  double squares = 0;
  for (const Counter& thread : counters.at(counter_names::threads).children) {
    const u64 count = thread.at(counter_names::instructions).value;
    if (count > 0) {
      fairness.least = fairness.threads++ == 0 ? count : std::min(fairness.least, count);
      fairness.most = std::max(fairness.most, count);
      sum += static_cast<double>(count);
      squares += static_cast<double>(count) * static_cast<double>(count);
      fairness.index = sum * sum / (static_cast<double>(fairness.threads) * squares);
    }
  }
  return fairness;
}

std::string statistics_json(const Simulation& simulation, const RunResult& result) {
  const RunSettings& settings = simulation.settings();
  Json json{{"format", format_version},
            {"machine", to_json(simulation.description())},
            {"program", program_json(simulation)},
            {"run", {{"functional", settings.functional}, {"seed", settings.seed}}},
            {"outcome", outcome_json(simulation, result)}};
  if (settings.fast_forward) {
    json["run"]["fast_forward"] = *settings.fast_forward;
  }
  json.update(totals_json(result.totals));
  json["regions"] = Json::object();
  for (const Region& region : result.regions) {
    Json& entry = json["regions"][region.name] = totals_json(region.totals);
    entry["entries"] = region.entries;
  }
  json["hot_addresses"] = Json::array();
  for (const HotAddress& hot : hot_addresses(simulation, most_hot_addresses)) {
    json["hot_addresses"].push_back({{"address", fmt::format("{:#x}", hot.address)},
                                     {"symbol", hot.symbol},
                                     {"contention", hot.contention}});
  }
  const Fairness fairness = fairness_of(result.counters);
  json["fairness"] = {{"threads", fairness.threads},
                      {"least", fairness.least},
                      {"most", fairness.most},
                      {"index", fairness.index}};
  Json legend = {
      {"hot_addresses", "the words for which most requests waited behind another's"},
      {"fairness",
       "the fewest and most instructions of a thread that ran, and Jain's index of them"}};
  json.update(counter_json(result.counters, "", legend));
  json["legend"] = legend;
  json["host"] = {{"seconds", result.host_seconds}};
  return to_text(json);
}

}  // namespace hecaton::observe
