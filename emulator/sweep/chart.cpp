#include "emulator/sweep/chart.hpp"

#include <fmt/ranges.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <cmath>
#include <ranges>

#include "emulator/observe/text.hpp"

namespace hecaton::sweep {
namespace {

constexpr double left = 70;
constexpr double right = 430;
constexpr double top = 34;
constexpr double bottom = 270;
constexpr std::array colours = {"#2f6db3", "#d9730d", "#1a9270", "#c23b53", "#7d55b8",
                                "#8a6a3b", "#1c2430", "#2aa7c9", "#c55fae", "#7f8f1c"};

/// Where a value lies between `bottom` and `top`.
class Scale {
public:
  Scale(const std::vector<double>& values, bool logarithmic) {
    const auto [least, most] = std::ranges::minmax(values);
    logarithmic_ = logarithmic && least > 0;
    low_ = logarithmic_ ? std::log10(least) : std::min(least, 0.0);
    high_ = logarithmic_ ? std::log10(most) : std::max(most, 0.0);
    const double rough = std::max((high_ / 5) - (low_ / 5), logarithmic_ ? 1 : 1e-12);
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    for (const double multiple : {10, 5, 2, 1}) {
      step_ = decade * multiple >= rough ? decade * multiple : step_;
    }
    low_ = std::floor(low_ / step_) * step_;
    steps_ = std::clamp(static_cast<int>(std::ceil((high_ / step_) - (low_ / step_))), 1, 12);
    high_ = low_ + (steps_ * step_);
  }

  [[nodiscard]] double y(double value) const {
    const double share = ((logarithmic_ ? std::log10(value) : value) - low_) / (high_ - low_);
    return bottom - (share * (bottom - top));
  }

  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> all;
    for (int index = 0; index <= steps_; ++index) {
      all.push_back(logarithmic_ ? std::pow(10, low_ + (index * step_)) : low_ + (index * step_));
    }
    return all;
  }

private:
  bool logarithmic_ = false;
  double low_ = 0;
  double high_ = 0;
  double step_ = 1;
  int steps_ = 1;
};

std::string label(double x, double y, const char* anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.0f}" y="{:.0f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     observe::html_text(text));
}

std::string dot(double x, double y, const char* colour, bool hollow) {
  return fmt::format(R"(<circle cx="{:.0f}" cy="{:.0f}" r="{}" stroke="{}" fill="{}"/>)", x, y,
                     hollow ? 6.0 : 2.5, colour, hollow ? "none" : colour);
}

std::size_t place_in(Words& list, const std::string& word) {
  if (std::ranges::count(list, word) == 0) {
    list.push_back(word);
  }
  return static_cast<std::size_t>(std::ranges::find(list, word) - list.begin());
}

void sort_if_numbers(Words& words) {
  std::map<std::string, double> numbers;
  for (const std::string& word : words) {
    if (!llvm::to_float(word, numbers[word]) || std::isnan(numbers[word])) {
      return;
    }
  }
  std::ranges::sort(words, {}, [&](const std::string& word) { return numbers[word]; });
}

struct Mark {
  std::size_t line;
  std::size_t column;
  double value;
  bool published;
};

class Chart {
public:
  Chart(const Plot& plot, const Study& study, const Results& results) : plot_(&plot) {
    const auto means = results.means(plot.metric, plot.where);
    const auto column_of = [&](const Point& point) {
      return point.contains(plot.x) ? point.at(plot.x) : "mean";
    };
    for (const auto& mean : means) {
      place_in(columns_, column_of(mean.first));
    }
    sort_if_numbers(columns_);
    Words varying;
    std::ranges::copy_if(study.axes, std::back_inserter(varying), [&](const std::string& axis) {
      return axis != plot.x && axis != "seed" && std::ranges::any_of(means, [&](const auto& mean) {
               return mean.first.at(axis) != means.front().first.at(axis);
             });
    });
    for (const auto& [point, value] : means) {
      Words name;
      for (const std::string& axis : varying) {
        name.push_back(varying.size() > 1 ? point.at(axis) : axis + ' ' + point.at(axis));
      }
      const Mark mark{place_in(lines_, fmt::format("{}", fmt::join(name, ", "))),
                      place_in(columns_, column_of(point)), value, false};
      marks_.push_back(mark);
      add_published(mark, point, results);
    }
  }

  [[nodiscard]] std::string svg() const {
    std::vector<double> values;
    std::ranges::transform(marks_, std::back_inserter(values), &Mark::value);
    if (values.empty()) {
      return "";
    }
    const Scale scale(values, plot_->logarithmic);
    std::string drawing = frame(scale);
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      drawing += trace(line, scale);
    }
    if (std::ranges::any_of(marks_, &Mark::published)) {
      drawing += dot(right + 20, legend_y(lines_.size()), "#566273", true) +
                 label(right + 32, legend_y(lines_.size()) + 4, "start", "published");
    }
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="620" height="{0}" )"
        R"(viewBox="0 0 620 {0}" font-family="sans-serif" font-size="11">)"
        R"(<rect width="620" height="{0}" fill="#fff"/>{1}</svg>)"
        "\n",
        std::max(bottom + 44, legend_y(lines_.size() + 1)), drawing);
  }

private:
  void add_published(const Mark& ours, const Point& point, const Results& results) {
    for (const Comparison& comparison : results.comparisons) {
      const Claim& claim = comparison.claim;
      if (claim.metric != plot_->metric || claim.kind != Claim::Kind::value ||
          claim.least != claim.most || comparison.verdict == Comparison::Verdict::not_measured) {
        continue;
      }
      const auto selected = results.means(claim.metric, claim.where);
      if (selected.size() == 1 && selected.front().first == point) {
        marks_.push_back({ours.line, ours.column, claim.least, true});
      }
    }
  }

  static double legend_y(std::size_t line) { return top + (17 * static_cast<double>(line)); }

  [[nodiscard]] double x_of(std::size_t column) const {
    return left + ((right - left) * (static_cast<double>(column) + 0.5) /
                   static_cast<double>(columns_.size()));
  }

  [[nodiscard]] std::string frame(const Scale& scale) const {
    std::string drawing = label(left, 16, "start", plot_->metric) +
                          label((left + right) / 2, bottom + 36, "middle", plot_->x);
    for (const double tick : scale.ticks()) {
      drawing +=
          fmt::format(R"(<path d="M{} {:.0f}H{}" stroke="#e3e8ef"/>)", left, scale.y(tick), right) +
          label(left - 6, scale.y(tick) + 4, "end", rounded(tick));
    }
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      drawing += label(x_of(column), bottom + 18, "middle", columns_[column]);
    }
    return drawing;
  }

  [[nodiscard]] std::string trace(std::size_t line, const Scale& scale) const {
    const char* colour = colours.at(line % colours.size());
    std::map<double, double> corners;
    std::string drawing;
    for (const Mark& mark :
         marks_ | std::views::filter([&](const Mark& each) { return each.line == line; })) {
      drawing += dot(x_of(mark.column), scale.y(mark.value), colour, mark.published);
      corners.emplace(x_of(mark.column), scale.y(mark.value));
    }
    drawing += R"(<polyline points=")";
    for (const auto& [x, y] : corners) {
      drawing += fmt::format("{:.0f},{:.0f} ", x, y);
    }
    drawing += fmt::format(R"(" fill="none" stroke="{}" stroke-width="1.5"/>)", colour);
    return drawing + dot(right + 20, legend_y(line), colour, false) +
           label(right + 32, legend_y(line) + 4, "start",
                 lines_[line].empty() ? "ours" : lines_[line]) +
           '\n';
  }

  const Plot* plot_;
  Words lines_;
  Words columns_;
  std::vector<Mark> marks_;
};

}  // namespace

std::string rounded(double value) {
  if (std::isnan(value)) {
    return "";
  }
  if (std::abs(value) < 999.5 || std::abs(value) >= 1e15) {
    return fmt::format("{:.4g}", value);
  }
  return (value < 0 ? "-" : "") + observe::grouped(static_cast<u64>(std::llround(std::abs(value))));
}

std::string draw(const Plot& plot, const Study& study, const Results& results) {
  return Chart(plot, study, results).svg();
}

}  // namespace hecaton::sweep
