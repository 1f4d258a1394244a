#include "emulator/sweep/outputs.hpp"

#include <fmt/ranges.h>
#include <llvm/ADT/STLExtras.h>

#include <cmath>

#include "emulator/observe/page.hpp"
#include "emulator/observe/text.hpp"
#include "emulator/sweep/chart.hpp"
#include "loader/input.hpp"

namespace hecaton::sweep {
namespace {

namespace page = observe::page;

constexpr int results_format = 1;

const char* name_of(Comparison::Verdict verdict) {
  constexpr std::array names = {"holds", "misses", "not measured"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string span_text(double least, double most) {
  return rounded(least) == rounded(most) ? rounded(least) : rounded(least) + " to " + rounded(most);
}

std::string theirs(const Claim& claim) {
  constexpr std::array prefixes = {"", "above ", "below "};
  return prefixes.at(static_cast<std::size_t>(claim.kind)) + span_text(claim.least, claim.most);
}

std::string ours(const Comparison& comparison) {
  return comparison.verdict == Comparison::Verdict::not_measured
             ? ""
             : span_text(comparison.least, comparison.most);
}

std::string name_of(const Point& point, const Study& study) {
  Words parts;
  for (const std::string& axis : study.axes) {
    parts.push_back(axis + '=' + point.at(axis));
  }
  return fmt::format("{}", fmt::join(parts, " "));
}

Words headings(const Study& study) {
  Words all = study.axes;
  for (const auto& metric : study.metrics) {
    all.push_back(metric.first);
  }
  all.emplace_back("problem");
  return all;
}

/// Only if it is written just as JSON would write that number.
Json number_or_text(const std::string& value) {
  const Json number = Json::parse(value.size() < 32 ? value : "", nullptr, false);
  return number.is_number() && number.dump() == value ? number : Json(value);
}

std::string csv_of(const Study& study, const Results& results) {
  std::string text = fmt::format("{}\n", fmt::join(headings(study), ","));
  for (const Row& row : results.rows) {
    for (const std::string& axis : study.axes) {
      const std::string& value = row.point.at(axis);
      text += (number_or_text(value).is_number() ? value : observe::csv_text(value)) + ',';
    }
    for (const auto& metric : study.metrics) {
      const double value = row.metrics.at(metric.first);
      text += std::isnan(value) ? "," : fmt::format("{},", value);
    }
    text += (row.problem.empty() ? "" : observe::csv_text(row.problem)) + '\n';
  }
  return text;
}

Json json_of(const Study& study, const Results& results) {
  Json json{{"format", results_format},
            {"title", study.title},
            {"quick", study.quick},
            {"points", Json::array()},
            {"published", Json::array()}};
  for (const Row& row : results.rows) {
    Json& entry = json["points"].emplace_back();
    for (const std::string& axis : study.axes) {
      entry["axes"][axis] = number_or_text(row.point.at(axis));
    }
    for (const auto& metric : study.metrics) {
      entry["metrics"][metric.first] = row.metrics.at(metric.first);
    }
    entry["folder"] = row.folder;
    entry["problem"] = row.problem;
  }
  for (const Comparison& comparison : results.comparisons) {
    json["published"].push_back({{"what", comparison.claim.what},
                                 {"published", theirs(comparison.claim)},
                                 {"ours", ours(comparison)},
                                 {"verdict", name_of(comparison.verdict)},
                                 {"note", comparison.claim.note}});
  }
  return json;
}

std::string comparison_table(const Results& results) {
  std::vector<page::Row> rows;
  rows.reserve(results.comparisons.size());
  for (const Comparison& each : results.comparisons) {
    rows.push_back({{each.claim.what + (each.claim.note.empty() ? "" : ". " + each.claim.note),
                     theirs(each.claim), ours(each), name_of(each.verdict)}});
  }
  return page::table({"", "published", "ours", ""}, rows);
}

std::string point_table(const Study& study, const Results& results) {
  std::vector<page::Row> rows;
  for (const Row& row : results.rows) {
    Words& cells = rows.emplace_back(page::Row{.hint = row.folder}).cells;
    for (const std::string& axis : study.axes) {
      cells.push_back(row.point.at(axis));
    }
    for (const auto& metric : study.metrics) {
      cells.push_back(rounded(row.metrics.at(metric.first)));
    }
    cells.push_back(row.problem);
  }
  return page::table(headings(study), rows);
}

std::string failures(const Study& study, const Results& results) {
  constexpr std::size_t most_shown = 10;
  std::string text;
  std::size_t count = 0;
  for (const Row& row : results.rows) {
    if (!row.problem.empty() && ++count <= most_shown) {
      text += printable(fmt::format("{}: {}", name_of(row.point, study), row.problem)) + '\n';
    }
  }
  return count == 0
             ? ""
             : fmt::format("{} of {} points have no result\n{}", count, results.rows.size(), text);
}

/// With none named, the first metric against the last axis that varies.
std::vector<Plot> plots_of(const Study& study) {
  if (!study.plots.empty()) {
    return study.plots;
  }
  for (const std::string& axis : llvm::drop_begin(llvm::reverse(study.axes))) {
    const auto differs = [&](const Point& point) {
      return point.at(axis) != study.points.front().at(axis);
    };
    if (std::ranges::any_of(study.points, differs)) {
      return {{study.metrics.front().first, axis}};
    }
  }
  return {};
}

/// Returns them all, for the page.
std::string write_plots(const Study& study, const Results& results,
                        const std::filesystem::path& out) {
  const auto file = [&](std::size_t number) { return out / fmt::format("plot-{}.svg", number); };
  std::string pictures;
  std::size_t count = 0;
  for (const Plot& plot : plots_of(study)) {
    if (const std::string picture = draw(plot, study, results); !picture.empty()) {
      save(file(++count), picture);
      pictures += picture;
    }
  }
  while (std::filesystem::remove(file(++count))) {
  }
  return pictures;
}

}  // namespace

void write_outputs(const Study& study, const Results& results, const std::filesystem::path& out) {
  save(out / "results.csv", csv_of(study, results));
  save(out / "results.json", to_text(json_of(study, results)));
  const std::string pictures = write_plots(study, results, out);
  const char* method = study.quick ? "These are the small sizes, so only orderings are compared."
                                   : "A figure holds if ours is within 20% of it.";
  save(out / "report.html",
       page::document(
           study.title, study.about,
           page::preformatted(failures(study, results)) +
               page::section("Ours beside the published", method, comparison_table(results)) +
               page::section("Plots", "Each point is the mean over the seeds.", pictures) +
               page::section("Every point", "", point_table(study, results))));
}

std::string summarise(const Study& study, const Results& results) {
  std::string text = failures(study, results);
  for (const std::string& name : results.unknown_names) {
    text += fmt::format("warning: no point has a value for '{}'\n", printable(name));
  }
  for (const Comparison& each : results.comparisons) {
    if (each.verdict != Comparison::Verdict::not_measured) {
      text += fmt::format("  {:<6}  {}: {}, published {}\n", name_of(each.verdict),
                          printable(each.claim.what), ours(each), theirs(each.claim));
    } else if (!study.quick) {
      text += fmt::format("  not measured: {}\n", printable(each.claim.what));
    }
  }
  return text;
}

}  // namespace hecaton::sweep
