#include "emulator/sweep/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <stdexcept>

namespace hecaton::sweep {
namespace {

constexpr std::size_t longest_expression = 1000;

bool is_in_name(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '.';
}

class Evaluator {
public:
  Evaluator(std::string_view text, const Lookup& lookup) : rest_(text), lookup_(&lookup) {}

  double whole() {
    const double value = sum();
    if (!rest_.empty()) {
      refuse();
    }
    return value;
  }

private:
  [[noreturn]] void refuse() const {
    throw std::invalid_argument(rest_.empty() ? "it ends too soon"
                                              : fmt::format("'{:.20}' is unexpected", rest_));
  }

  bool skip(char symbol) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    const bool found = rest_.starts_with(symbol);
    rest_.remove_prefix(found ? 1 : 0);
    return found;
  }

  double sum() {
    double value = product();
    for (bool adds = skip('+'); adds || skip('-'); adds = skip('+')) {
      value += adds ? product() : -product();
    }
    return value;
  }

  double product() {
    double value = factor();
    for (bool multiplies = skip('*'); multiplies || skip('/'); multiplies = skip('*')) {
      value = multiplies ? value * factor() : value / factor();
    }
    return value;
  }

  double factor() {
    if (skip('-')) {
      return -factor();
    }
    if (skip('(')) {
      const double value = sum();
      if (!skip(')')) {
        refuse();
      }
      return value;
    }
    if (rest_.find_first_of(".0123456789") != 0) {
      return (*lookup_)(name());
    }
    double value = 0;
    const auto [end, error] = std::from_chars(rest_.begin(), rest_.end(), value);
    if (error != std::errc()) {
      refuse();
    }
    rest_ = {end, rest_.end()};
    return value;
  }

  std::string name() {
    const bool quoted = skip('\'');
    const auto* end =
        quoted ? std::ranges::find(rest_, '\'') : std::ranges::find_if_not(rest_, is_in_name);
    std::string text(rest_.begin(), end);
    rest_ = {end, rest_.end()};
    if (text.empty() || (quoted && !skip('\''))) {
      refuse();
    }
    return text;
  }

  std::string_view rest_;
  const Lookup* lookup_;
};

}  // namespace

double evaluate(const std::string& expression, const Lookup& lookup) {
  if (expression.size() > longest_expression) {
    throw std::invalid_argument(fmt::format("it is longer than {} characters", longest_expression));
  }
  return Evaluator(expression, lookup).whole();
}

}  // namespace hecaton::sweep
