#include "emulator/observe/statistics.hpp"

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/SHA256.h>

#include "emulator/engine/description_json.hpp"
#include "emulator/engine/json_file.hpp"
#include "loader/symbols.hpp"

namespace hecaton::observe {
namespace {

constexpr int format_version = 1;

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

/// Addresses are text, because most readers of JSON round large numbers.
Json outcome_json(const Outcome& outcome, const loader::Program& program) {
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
    const loader::SourceFrame frame = loader::Symbols(program.file).frames(fault->pc).front();
    json["function"] = frame.function;
    json["file"] = frame.file;
    json["line"] = frame.line;
  }
  return json;
}

Json totals_json(const Totals& totals) {
  return {{"cycles", totals.cycles},
          {"instructions", totals.instructions},
          {"contention", totals.contention}};
}

}  // namespace

std::string statistics_json(const Simulation& simulation, const RunResult& result) {
  const RunSettings& settings = simulation.settings();
  Json json{{"format", format_version},
            {"machine", to_json(simulation.description())},
            {"program", program_json(simulation)},
            {"run", {{"functional", settings.functional}, {"seed", settings.seed}}},
            {"outcome", outcome_json(result.outcome, simulation.program())}};
  json.update(totals_json(result.totals));
  json["regions"] = Json::object();
  for (const Region& region : result.regions) {
    Json& entry = json["regions"][region.name] = totals_json(region.totals);
    entry["entries"] = region.entries;
  }
  Json legend = Json::object();
  json.update(counter_json(result.counters, "", legend));
  json["legend"] = legend;
  json["host"] = {{"seconds", result.host_seconds}};
  return to_text(json);
}

}  // namespace hecaton::observe
