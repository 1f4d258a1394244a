#pragma once

#include "emulator/sweep/preparation.hpp"

namespace hecaton::sweep {

struct Row {
  Point point;
  /// Empty if the guest exited with status 0.
  std::string problem;
  std::string folder;
  /// NaN for one that cannot be had.
  std::map<std::string, double> metrics;
};

/// A claim, and what the sweep makes of it.
struct Comparison {
  enum class Verdict : unsigned char { holds, misses, not_measured };

  Claim claim;
  Verdict verdict = Verdict::not_measured;
  /// Over the selected points.
  double least = 0;
  double most = 0;
};

struct Results {
  std::vector<Row> rows;
  std::vector<Comparison> comparisons;
  /// Names in the metrics that no point gave a value.
  Words unknown_names;

  /// The selected points that have the metric, in order, with the mean over their seeds.
  [[nodiscard]] std::vector<std::pair<Point, double>> means(const std::string& metric,
                                                            const Selection& where) const;
  /// Whether all that the study asks for was measured. The small sizes need only have run.
  [[nodiscard]] bool is_complete(bool quick) const;
};

Results gather(const Study& study, const std::vector<Prepared>& points);

}  // namespace hecaton::sweep
