#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "isa/integers.hpp"

namespace hecaton {

/// A tree of described counters, in no particular output format. Names and meanings are literals.
struct Counter {
  enum class Kind : u8 { number, group, list };
  /// How it combines with its like of another chip. To join is to put two lists end to end.
  enum class Merging : u8 { add, maximum, join };

  Kind kind = Kind::group;
  std::string_view name;  ///< empty for the items of a list
  std::string_view meaning;
  u64 value = 0;
  std::vector<Counter> children;
  Merging merging = Merging::add;

  static Counter number(std::string_view name, u64 value, std::string_view meaning) {
    return {Kind::number, name, meaning, value, {}};
  }
  static Counter peak(std::string_view name, u64 value, std::string_view meaning) {
    return {Kind::number, name, meaning, value, {}, Merging::maximum};
  }
  static Counter group(std::string_view name, std::string_view meaning,
                       std::vector<Counter> children) {
    return {Kind::group, name, meaning, 0, std::move(children)};
  }
  static Counter list(std::string_view name, std::string_view meaning, std::vector<Counter> items) {
    return {Kind::list, name, meaning, 0, std::move(items)};
  }
  static Counter item(std::vector<Counter> children) { return group({}, {}, std::move(children)); }

  void add(std::vector<Counter> more);
  /// `other` has the same shape.
  void merge(Counter other);

  /// The counter at a path such as "threads.3.instructions". Throws std::out_of_range.
  [[nodiscard]] const Counter& at(std::string_view path) const;
  /// The child of that name, or null.
  [[nodiscard]] const Counter* find(std::string_view child) const {
    const auto found = std::ranges::find(children, child, &Counter::name);
    return found != children.end() ? &*found : nullptr;
  }
};

}  // namespace hecaton
