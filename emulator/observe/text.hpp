// Numbers for people, and users' text for each kind of file.
#pragma once

#include <string>
#include <vector>

#include "isa/integers.hpp"

namespace hecaton::observe {

/// "1,234,567"
std::string grouped(u64 number);
/// "12.5%"
std::string percent(u64 part, u64 whole);
/// "threads 0-3, 7", from ids in order. A long list is cut short.
std::string number_list(std::string_view noun, const std::vector<u32>& ids);

/// With its quotes.
std::string json_text(std::string_view text);
/// Safe in an element and in a quoted attribute.
std::string html_text(std::string_view text);
/// A field that a spreadsheet will not take for a formula.
std::string csv_text(std::string_view text);

}  // namespace hecaton::observe
