#include "emulator/sweep/study.hpp"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <set>

#include "emulator/sweep/expression.hpp"
#include "emulator/sweep/field.hpp"

namespace hecaton::sweep {
namespace {

constexpr std::size_t most_points = 100'000;

bool is_name(std::string_view word) {
  const auto is_plain = [](char letter) { return llvm::isAlnum(letter) || letter == '_'; };
  return !word.empty() && !llvm::isDigit(word.front()) && std::ranges::all_of(word, is_plain);
}

class StudyReader {
public:
  StudyReader(Field root, Study& study) : root_(std::move(root)), study_(&study) {}

  void read() {
    root_.allow({"format",     "title",        "about",     "program",   "flags",
                 "defines",    "machine",      "set",       "arguments", "inputs",
                 "max_cycles", "fast_forward", "axes",      "also",      "seeds",
                 "quick",      "metrics",      "baselines", "published", "plots"});
    if (root_["format"].text("1") != "1") {
      root_["format"].refuse("this Hecaton reads format 1");
    }
    study_->title = root_["title"].text(study_->file.stem().string());
    study_->about = root_["about"].text();
    read_points();
    read_command();
    read_metrics();
    for (const Field& claim : root_["published"].items()) {
      study_->claims.push_back(read_claim(claim));
    }
    for (const Field& plot : root_["plots"].items()) {
      plot.allow({"metric", "x", "where", "log"});
      study_->plots.push_back({known(plot.required("metric"), "metric", metrics_),
                               known(plot.required("x"), "axis", study_->axes),
                               points_named(plot["where"]), plot["log"].flag()});
    }
  }

private:
  static std::string known(const Field& field, std::string_view kind, const Words& names) {
    if (const auto complaint = complaint_about(kind, field.text(), names)) {
      field.refuse(*complaint);
    }
    return field.text();
  }

  /// They appear in expressions and in the names of files.
  static Words names_in(const Field& field) {
    for (const std::string& name : field.keys()) {
      if (!is_name(name)) {
        field[name].refuse("a name has only letters, digits and _, and begins with no digit");
      }
      if (name == "problem") {
        field[name].refuse("the results have a column of that name already");
      }
    }
    return field.keys();
  }

  [[nodiscard]] Selection selection(const Field& field, Selection chosen = {}) const {
    field.allow(study_->axes);
    for (const std::string& axis : field.keys()) {
      chosen[axis] = field[axis].words();
      if (chosen[axis].empty()) {
        field[axis].refuse("the list is empty");
      }
    }
    return chosen;
  }

  /// The small sizes may leave out what it selects.
  [[nodiscard]] Selection points_named(const Field& field) const {
    Selection chosen = selection(field);
    const auto is_chosen = [&](const Point& point) { return selects(chosen, point); };
    if (!study_->quick && std::ranges::none_of(study_->points, is_chosen)) {
      field.refuse("no point has these values");
    }
    return chosen;
  }

  /// Refuses a {name} that is no axis.
  [[nodiscard]] std::string pattern(const Field& field) const {
    std::string text = field.text();
    for (const llvm::StringRef part : llvm::drop_begin(llvm::split(text, '{'))) {
      const std::string name = part.split('}').first.str();
      const auto complaint = part.contains('}') && is_name(name)
                                 ? complaint_about("axis", name, study_->axes)
                                 : std::nullopt;
      if (complaint) {
        field.refuse(*complaint);
      }
    }
    return text;
  }

  [[nodiscard]] Words patterns(const Field& field) const {
    Words all;
    for (const Field& item : field.items()) {
      all.push_back(pattern(item));
    }
    return all;
  }

  void read_keys(const Field& group, const std::string& prefix) {
    for (const std::string& key : group.keys()) {
      if (group[key].is_object()) {
        read_keys(group[key], prefix + key + '.');
      } else {
        study_->keys.emplace_back(prefix + key, pattern(group[key]));
      }
    }
  }

  void read_points() {
    const Field quick = root_["quick"];
    quick.allow({"axes", "also", "seeds"});
    const auto sized = [&](const char* key) {
      return study_->quick && quick[key] ? quick[key] : root_[key];
    };
    study_->axes = names_in(root_["axes"]);
    std::erase(study_->axes, "seed");
    study_->axes.emplace_back("seed");
    Selection grid = selection(root_["axes"], {{"seed", {"0"}}});
    const Selection small = selection(quick["axes"], grid);
    grid = study_->quick ? small : grid;
    if (!sized("seeds").words().empty()) {
      grid["seed"] = sized("seeds").words();
    }
    Point point;
    add_points(grid, point);
    for (const Field& other : sized("also").items()) {
      add_points(selection(other, grid), point);
    }
  }

  /// `point` has the first few axes.
  void add_points(const Selection& grid, Point& point) {
    if (point.size() == study_->axes.size()) {
      if (++tried_ > most_points) {
        root_.refuse(fmt::format("a study can have at most {} points", most_points));
      }
      if (seen_.insert(point).second) {
        study_->points.push_back(point);
      }
      return;
    }
    const std::string& axis = study_->axes[point.size()];
    for (const std::string& value : grid.at(axis)) {
      point[axis] = value;
      add_points(grid, point);
    }
    point.erase(axis);
  }

  void read_command() {
    study_->sources = patterns(root_.required("program"));
    study_->flags = patterns(root_["flags"]);
    for (const std::string& name : root_["defines"].keys()) {
      study_->flags.push_back(fmt::format("-D{}={}", name, pattern(root_["defines"][name])));
    }
    study_->machine = pattern(root_["machine"]);
    read_keys(root_["set"], "");
    study_->arguments = patterns(root_["arguments"]);
    study_->inputs = patterns(root_["inputs"]);
    study_->max_cycles = pattern(root_["max_cycles"]);
    study_->fast_forward = pattern(root_["fast_forward"]);
  }

  void read_metrics() {
    metrics_ = names_in(root_["metrics"]);
    study_->metrics = root_["metrics"].pairs();
    if (metrics_.empty()) {
      metrics_ = {"cycles", "instructions", "contention"};
      std::ranges::transform(metrics_, std::back_inserter(study_->metrics),
                             [](const std::string& name) { return std::pair(name, name); });
    }
    for (const auto& [name, expression] : study_->metrics) {
      if (std::ranges::count(study_->axes, name) > 0) {
        root_["axes"][name].refuse("a metric has the same name");
      }
      try {
        evaluate(expression, [](const std::string&) { return 0.0; });
      } catch (const std::invalid_argument& error) {
        root_["metrics"][name].refuse(error.what());
      }
    }
    for (const std::string& name : names_in(root_["baselines"])) {
      root_["baselines"][name].allow(study_->axes);
      const Pairs values = root_["baselines"][name].pairs();
      study_->baselines[name] = {values.begin(), values.end()};
    }
  }

  [[nodiscard]] Claim read_claim(const Field& field) const {
    field.allow({"what", "metric", "where", "value", "above", "below", "full_size", "note"});
    Claim claim{.what = field.required("what").text(),
                .metric = known(field.required("metric"), "metric", metrics_),
                .where = points_named(field["where"]),
                .note = field["note"].text()};
    std::vector<Field> figures;
    for (const auto& [key, kind] : {std::pair{"above", Claim::Kind::above},
                                    {"below", Claim::Kind::below},
                                    {"value", Claim::Kind::value}}) {
      claim.kind = field[key] ? kind : claim.kind;
      std::ranges::copy(field[key].items(), std::back_inserter(figures));
    }
    const bool is_range = figures.size() == 2 && field["value"].items().size() == 2;
    if (figures.size() != 1 && !is_range) {
      field.refuse("expected one of 'value', 'above' and 'below'; a value may be [least, most]");
    }
    claim.least = std::min(figures.front().number(), figures.back().number());
    claim.most = std::max(figures.front().number(), figures.back().number());
    claim.needs_full_size = field["full_size"].flag() || claim.kind == Claim::Kind::value;
    return claim;
  }

  Field root_;
  Study* study_;
  Words metrics_;
  std::set<Point> seen_;
  std::size_t tried_ = 0;
};

}  // namespace

bool selects(const Selection& selection, const Point& point) {
  return std::ranges::all_of(selection, [&](const auto& entry) {
    return std::ranges::count(entry.second, point.at(entry.first)) > 0;
  });
}

std::string fill_in(std::string_view text, const Point& point) {
  std::string filled;
  while (!text.empty()) {
    const std::size_t close = text.starts_with('{') ? text.find('}') : std::string_view::npos;
    const auto axis = close == std::string_view::npos
                          ? point.end()
                          : point.find(std::string(text.substr(1, close - 1)));
    filled += axis != point.end() ? axis->second : text.substr(0, 1);
    text.remove_prefix(axis != point.end() ? close + 1 : 1);
  }
  return filled;
}

Study read_study(const std::filesystem::path& file, bool quick) {
  const Json json = read_json_file(file);
  Study study{.file = file, .quick = quick};
  StudyReader(Field(&json, file.string(), ""), study).read();
  return study;
}

}  // namespace hecaton::sweep
