#include "emulator/observe/report.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "emulator/engine/counter_names.hpp"
#include "emulator/observe/explanation.hpp"
#include "emulator/observe/page.hpp"
#include "emulator/observe/statistics.hpp"
#include "emulator/observe/text.hpp"
#include "loader/input.hpp"

namespace hecaton::observe {
namespace {

constexpr std::size_t rows_shown = 12;

double share(u64 part, u64 whole) {
  return static_cast<double>(part) / static_cast<double>(std::max<u64>(whole, 1));
}

page::Row bar(std::string_view name, u64 count, u64 whole, std::string_view hint = {}) {
  return {{std::string(name), grouped(count), percent(count, whole)},
          share(count, whole),
          std::string(hint)};
}

std::string cycle_table(const Counter& threads) {
  std::vector<Counter> uses;
  u64 whole = 0;
  for (const Counter& thread : threads.children) {
    const Counter* cycles = thread.find(counter_names::cycles);
    for (std::size_t use = 0; cycles != nullptr && use < cycles->children.size(); ++use) {
      const Counter& part = cycles->children[use];
      if (use == uses.size()) {
        uses.push_back(Counter::number(part.name, 0, part.meaning));
      }
      const u64 value = part.name == counter_names::halted ? 0 : part.value;
      uses[use].value += value;
      whole += value;
    }
  }
  std::ranges::sort(uses, {}, [](const Counter& use) { return std::pair(~use.value, use.name); });
  std::vector<page::Row> rows;
  for (const Counter& use : uses) {
    if (use.value > 0) {
      rows.push_back(bar(use.meaning, use.value, whole, use.name));
    }
  }
  return page::table({"use", "cycles", "share"}, rows);
}

std::string mix_table(const std::string& heading, const Ranking& ranking, u64 whole) {
  std::vector<page::Row> rows;
  for (const auto& [name, count] : std::span(ranking).first(std::min(ranking.size(), rows_shown))) {
    rows.push_back(bar(name, count, whole));
  }
  return page::table({heading, "count", "share"}, rows);
}

u64 sum_named(const Counter& counter, std::string_view name) {
  u64 sum = counter.name == name ? counter.value : 0;
  for (const Counter& child : counter.children) {
    sum += sum_named(child, name);
  }
  return sum;
}

std::string heat_maps(const RunResult& result) {
  std::string html;
  for (const Grid& grid : result.grids) {
    const auto map_of = [&](std::string_view name) {
      std::vector<u64> values;
      for (const Counter& item : result.counters.at(grid.list).children) {
        values.push_back(sum_named(item, name));
      }
      return page::section(
          fmt::format("{} by {}", name == counter_names::contention ? "Contention" : "Traffic",
                      grid.item),
          name == counter_names::contention ? "Requests that waited behind another's."
                                            : fmt::format("In {}.", name),
          page::heat_map(grid.item, values, grid.width));
    };
    html += page::columns(map_of(grid.traffic), map_of(counter_names::contention));
  }
  return html;
}

std::string address_table(const Simulation& simulation, const RunResult& result) {
  std::vector<page::Row> rows;
  for (const HotAddress& hot : hot_addresses(simulation, rows_shown)) {
    rows.push_back(bar(fmt::format("{:#x} {}", hot.address, printable(hot.symbol)), hot.contention,
                       result.totals.contention));
  }
  return page::table({"word", "contention", "share"}, rows);
}

std::string function_table(const Profile& profile) {
  const auto functions = profile.functions();
  Cost whole;
  for (const auto& function : functions) {
    whole += function.second;
  }
  std::vector<page::Row> rows;
  for (const auto& [name, cost] :
       std::span(functions).first(std::min(functions.size(), rows_shown))) {
    rows.push_back(bar(name, cost.cycles(), whole.cycles()));
    rows.back().cells.insert(
        rows.back().cells.end(),
        {grouped(cost.instructions), grouped(cost.stalls), grouped(cost.contention)});
  }
  return page::table({"function", "cycles", "share", "instructions", "stalls", "contention"}, rows);
}

std::string region_table(const RunResult& result) {
  std::vector<page::Row> rows;
  for (const Region& region : result.regions) {
    rows.push_back(bar(region.name, region.totals.cycles, result.totals.cycles));
    rows.back().cells.insert(rows.back().cells.end(), {grouped(region.totals.instructions),
                                                       grouped(region.totals.contention)});
  }
  return page::table({"region", "cycles", "of the run", "instructions", "contention"}, rows);
}

std::string setting_of(const Simulation& simulation) {
  const Description& description = simulation.description();
  std::string text =
      fmt::format("Hecaton, {} run on {}",
                  simulation.settings().functional ? "functional" : "timed", description.base());
  for (const Key& key : description.keys()) {
    if (description[key.name] != key.standard) {
      text += fmt::format(", {} = {}", key.name, key.text_of(description[key.name]));
    }
  }
  return fmt::format("{}, seed {}", text, simulation.settings().seed);
}

}  // namespace

std::string report_html(const Simulation& simulation, const RunResult& result,
                        const Histogram& histogram, const Profile& profile) {
  const Totals& totals = result.totals;
  const Mix mix = histogram.total();
  const std::string body =
      page::figures(
          {{"outcome", fmt::format("{} {}", name_of(result.outcome.kind), result.outcome.status)},
           {"cycles", grouped(totals.cycles)},
           {"instructions", grouped(totals.instructions)},
           {"per cycle", fmt::format("{:.2f}", share(totals.instructions, totals.cycles))},
           {"contention", grouped(totals.contention)},
           {"threads", grouped(fairness_of(result.counters).threads)}}) +
      page::preformatted(explain_outcome(simulation, result)) +
      page::section("Where the cycles went", "Summed over the lives of all threads.",
                    cycle_table(result.counters.at(counter_names::threads))) +
      page::section("Regions", "All that the machine did while each was open.",
                    region_table(result)) +
      page::section("Hot functions",
                    "A stall counts for the instruction that it held up. Sleep is left out.",
                    function_table(profile)) +
      page::section("Hot addresses", "The words for which most requests waited.",
                    address_table(simulation, result)) +
      heat_maps(result) +
      page::section("Instruction mix", "Retired instructions.",
                    page::columns(mix_table("class", by_class(mix), totals.instructions),
                                  mix_table("mnemonic", by_mnemonic(mix), totals.instructions)));
  return page::document(
      printable(fmt::format("{}", fmt::join(simulation.environment().arguments, " "))),
      setting_of(simulation), body);
}

}  // namespace hecaton::observe
