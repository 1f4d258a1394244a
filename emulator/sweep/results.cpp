#include "emulator/sweep/results.hpp"

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <cmath>
#include <ranges>

#include "emulator/engine/description.hpp"
#include "emulator/sweep/expression.hpp"
#include "loader/input.hpp"

namespace hecaton::sweep {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();
constexpr double tolerance = 0.2;

double number_in(llvm::StringRef text) {
  double value = 0;
  return llvm::to_float(text.trim(), value) ? value : no_value;
}

std::string first_line_of(const std::filesystem::path& file) {
  std::error_code missing;
  const std::string text = exists(file, missing) ? read_file(file, gib) : "";
  return printable(text.substr(0, std::min<std::size_t>(text.find('\n'), 200)));
}

double statistic(const Json& statistics, llvm::StringRef path) {
  const Json* part = &statistics;
  for (const llvm::StringRef step : llvm::split(path, '.')) {
    std::size_t index = 0;
    if (part->is_array() && llvm::to_integer(step, index, 10) && index < part->size()) {
      part = &part->at(index);
    } else if (part->contains(step.str())) {
      part = &part->at(step.str());
    } else {
      return no_value;
    }
  }
  return part->is_number() ? part->get<double>() : no_value;
}

/// The word that follows the name on the last line that begins with it.
double printed(const std::string& output, const std::string& name) {
  double value = no_value;
  for (llvm::StringRef line : llvm::split(output, '\n')) {
    value = line.consume_front(name + ' ') ? number_in(llvm::getToken(line).first) : value;
  }
  return value;
}

/// Why a run that has finished gives no result, or nothing.
std::string problem_with(const Json& statistics, const PointFolder& folder) {
  const double status = statistic(statistics, "outcome.status");
  if (std::isnan(status)) {
    return "its statistics are damaged; remove points/" + folder.path().filename().string();
  }
  const auto text_at = [&](const char* pointer) {
    const Json part = statistics.value(Json::json_pointer(pointer), Json());
    return part.is_string() ? part.get<std::string>() : "";
  };
  if (status != 0) {
    const std::string kind = text_at("/outcome/kind");
    const std::string cause = text_at("/outcome/cause");
    const std::string said = kind == "exit" ? first_line_of(folder.errors()) : kind;
    return fmt::format("status {}: {}", status, cause.empty() ? said : cause);
  }
  const std::string region = text_at("/run/fast_forward");
  if (!region.empty() && !statistics.value("regions", Json()).contains(region)) {
    return fmt::format("the region '{}' never began, so nothing was timed", printable(region));
  }
  return "";
}

/// Keeps of each run only the figures that the metrics name, since statistics can be large.
class Gatherer {
public:
  explicit Gatherer(const Study& study) : study_(&study) {
    for (const auto& [metric, expression] : study.metrics) {
      evaluate(expression, [&](const std::string& name) {
        names_[name] = false;
        return 0.0;
      });
    }
  }

  Results gather(const std::vector<Prepared>& points) {
    for (std::size_t index = 0; index < points.size(); ++index) {
      add(study_->points[index], points[index]);
    }
    for (const auto& [metric, expression] : study_->metrics) {
      std::vector<double> values;
      for (std::size_t index = 0; index < points.size(); ++index) {
        const double value = evaluate(expression, [&](const std::string& name) {
          const double found = look_up(index, name);
          names_[name] = names_[name] || !std::isnan(found);
          return found;
        });
        values.push_back(std::isfinite(value) && results_.rows[index].problem.empty() ? value
                                                                                      : no_value);
      }
      for (std::size_t index = 0; index < points.size(); ++index) {
        results_.rows[index].metrics[metric] = values[index];
      }
    }
    const bool some_ran = std::ranges::any_of(results_.rows, &std::string::empty, &Row::problem);
    for (const auto& [name, has_value] : names_) {
      if (some_ran && !has_value) {
        results_.unknown_names.push_back(name);
      }
    }
    return std::move(results_);
  }

private:
  void add(const Point& point, const Prepared& prepared) {
    places_[point] = results_.rows.size();
    Row& row = results_.rows.emplace_back(Row{point, prepared.problem});
    std::map<std::string, double>& figures = figures_.emplace_back();
    if (!prepared.folder || !prepared.folder->finished()) {
      const std::string said =
          prepared.folder ? first_line_of(prepared.folder->errors()) : row.problem;
      row.problem = said.empty() ? "not run" : said;
      return;
    }
    const PointFolder& folder = *prepared.folder;
    row.folder = "points/" + folder.path().filename().string();
    const Json statistics = Json::parse(read_file(folder.statistics(), 4 * gib), nullptr, false);
    row.problem = problem_with(statistics, folder);
    if (!row.problem.empty()) {
      return;
    }
    const std::string output = read_file(folder.output(), 4 * gib);
    for (const auto& entry : names_) {
      llvm::StringRef name = entry.first;
      figures[entry.first] = name.consume_front("printed.") ? printed(output, name.str())
                                                            : statistic(statistics, name);
    }
  }

  /// An earlier metric, a baseline's, an axis, or a figure of the run.
  [[nodiscard]] double look_up(std::size_t index, const std::string& name) const {
    const Row& row = results_.rows[index];
    if (row.metrics.contains(name)) {
      return row.metrics.at(name);
    }
    const auto [head, rest] = llvm::StringRef(name).split('.');
    if (const auto baseline = study_->baselines.find(head.str());
        baseline != study_->baselines.end() && row.metrics.contains(rest.str())) {
      Point other = baseline->second;
      other.insert(row.point.begin(), row.point.end());
      const auto place = places_.find(other);
      return place != places_.end() ? results_.rows[place->second].metrics.at(rest.str())
                                    : no_value;
    }
    if (row.point.contains(name)) {
      return number_in(row.point.at(name));
    }
    return figures_[index].contains(name) ? figures_[index].at(name) : no_value;
  }

  const Study* study_;
  Results results_;
  /// Whether any point has given the name a value.
  std::map<std::string, bool> names_;
  std::map<Point, std::size_t> places_;
  std::vector<std::map<std::string, double>> figures_;
};

bool is_near(double ours, double theirs) {
  return std::abs(ours - theirs) <= tolerance * std::abs(theirs);
}

Comparison compare(const Claim& claim, const Results& results, bool quick) {
  const auto means = results.means(claim.metric, claim.where);
  const auto has_failed = [&](const Row& row) {
    return !row.problem.empty() && selects(claim.where, row.point);
  };
  if (means.empty() || (quick && claim.needs_full_size) ||
      std::ranges::any_of(results.rows, has_failed)) {
    return {claim};
  }
  const auto [least, most] = std::ranges::minmax(means | std::views::values);
  bool holds = is_near(least, claim.least) && is_near(most, claim.most);
  if (claim.kind != Claim::Kind::value) {
    holds = claim.kind == Claim::Kind::above ? least > claim.least : most < claim.most;
  }
  return {claim, holds ? Comparison::Verdict::holds : Comparison::Verdict::misses, least, most};
}

}  // namespace

std::vector<std::pair<Point, double>> Results::means(const std::string& metric,
                                                     const Selection& where) const {
  std::vector<std::pair<Point, double>> all;
  std::map<Point, std::pair<std::size_t, double>> places_and_counts;
  for (const Row& row : rows) {
    if (const double value = row.metrics.at(metric);
        selects(where, row.point) && !std::isnan(value)) {
      Point point = row.point;
      point.erase("seed");
      auto& [place, count] = places_and_counts.try_emplace(point, all.size(), 0).first->second;
      if (place == all.size()) {
        all.emplace_back(point, 0);
      }
      all[place].second += (value - all[place].second) / ++count;
    }
  }
  return all;
}

bool Results::is_complete(bool quick) const {
  const auto is_measured = [](const Comparison& comparison) {
    return comparison.verdict != Comparison::Verdict::not_measured;
  };
  return std::ranges::all_of(rows, &std::string::empty, &Row::problem) &&
         (quick || (unknown_names.empty() && std::ranges::all_of(comparisons, is_measured)));
}

Results gather(const Study& study, const std::vector<Prepared>& points) {
  Results results = Gatherer(study).gather(points);
  for (const Claim& claim : study.claims) {
    results.comparisons.push_back(compare(claim, results, study.quick));
  }
  return results;
}

}  // namespace hecaton::sweep
