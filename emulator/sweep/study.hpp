// A study as its file describes it. docs/sweeps.md has the format.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hecaton::sweep {

using Words = std::vector<std::string>;
/// In the order of the file.
using Pairs = std::vector<std::pair<std::string, std::string>>;

/// A value for each axis.
using Point = std::map<std::string, std::string>;
/// The values that some axes may have.
using Selection = std::map<std::string, Words>;

bool selects(const Selection& selection, const Point& point);
/// Puts the point's value in place of each {axis}.
std::string fill_in(std::string_view text, const Point& point);

/// A published figure, or a bound that every selected point should keep.
struct Claim {
  enum class Kind : unsigned char { value, above, below };

  std::string what;
  std::string metric;
  Selection where;
  Kind kind = Kind::value;
  /// Equal, unless the figure is a range.
  double least = 0;
  double most = 0;
  bool needs_full_size = false;
  std::string note;
};

struct Plot {
  std::string metric;
  std::string x;
  Selection where;
  bool logarithmic = false;
};

struct Study {
  std::filesystem::path file;
  bool quick = false;
  std::string title;
  std::string about;

  // Each of these can name axes.
  Words sources;
  Words flags;
  /// Empty for the one that an executable was built for, or the default.
  std::string machine;
  Pairs keys;
  Words arguments;
  Words inputs;
  std::string max_cycles;
  std::string fast_forward;

  /// `seed` is the last.
  Words axes;
  std::vector<Point> points;
  Pairs metrics;
  std::map<std::string, Point> baselines;
  std::vector<Claim> claims;
  std::vector<Plot> plots;

  [[nodiscard]] std::filesystem::path beside(const std::string& name) const {
    return std::filesystem::absolute(file).parent_path() / name;
  }
};

/// Throws InputError.
Study read_study(const std::filesystem::path& file, bool quick);

}  // namespace hecaton::sweep
