#include "emulator/observe/text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/engine/json_file.hpp"

namespace hecaton::observe {

std::string grouped(u64 number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) {
    digits.insert(end - 3, 1, ',');
  }
  return digits;
}

std::string percent(u64 part, u64 whole) {
  return fmt::format(
      "{:.1f}%", 100.0 * static_cast<double>(part) / static_cast<double>(std::max<u64>(whole, 1)));
}

std::string number_list(std::string_view noun, const std::vector<u32>& ids) {
  constexpr std::size_t longest = 60;
  std::string text = fmt::format("{}{} ", noun, ids.size() == 1 ? "" : "s");
  for (std::size_t index = 0; index < ids.size(); ++index) {
    const bool continues = index > 0 && ids[index - 1] + 1 == ids[index];
    const bool continued = index + 1 < ids.size() && ids[index] + 1 == ids[index + 1];
    if (!continues && text.size() > longest) {
      return fmt::format("{} and {} more", text, grouped(ids.size() - index));
    }
    if (!continues) {
      text += fmt::format("{}{}", index == 0 ? "" : ", ", ids[index]);
    } else if (!continued) {
      text += fmt::format("-{}", ids[index]);
    }
  }
  return text;
}

std::string json_text(std::string_view text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string html_text(std::string_view text) {
  std::string escaped;
  for (const char symbol : text) {
    const bool special = std::string_view("&<>\"'").find(symbol) != std::string_view::npos;
    escaped += special ? fmt::format("&#{};", int{symbol}) : std::string(1, symbol);
  }
  return escaped;
}

std::string csv_text(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  const bool formula = first != std::string_view::npos &&
                       std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
  std::string field = formula ? "'" : "";
  for (const char symbol : text) {
    field.append(symbol == '"' ? 2 : 1, symbol);
  }
  return field.find_first_of(",;\"\r\n\t") == std::string::npos ? field : '"' + field + '"';
}

}  // namespace hecaton::observe
