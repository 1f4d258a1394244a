// The parts of our HTML pages. Every string that goes in is text, unless it is called `html`.
#pragma once

#include <string>
#include <vector>

#include "isa/integers.hpp"

namespace hecaton::observe::page {

std::string document(std::string_view title, std::string_view subtitle, std::string_view body_html);
std::string section(std::string_view heading, std::string_view explanation, std::string_view html);
std::string columns(std::string_view left_html, std::string_view right_html);
std::string preformatted(std::string_view text);

/// Large figures, each above its label.
std::string figures(const std::vector<std::pair<std::string, std::string>>& labelled);

struct Row {
  std::vector<std::string> cells;
  /// From 0 to 1, for a bar after the first cell; negative for none.
  double share = -1;
  std::string hint;
};

std::string table(const std::vector<std::string>& headings, const std::vector<Row>& rows);

/// A cell for each value, `width` to a row, darker with the value.
std::string heat_map(std::string_view cell_name, const std::vector<u64>& values, std::size_t width);

}  // namespace hecaton::observe::page
