#pragma once

#include <functional>
#include <string>

namespace hecaton::sweep {

/// Gives a name's value, or NaN if it has none.
using Lookup = std::function<double(const std::string& name)>;

/// Works out numbers and dotted names joined by + - * / and brackets. A name with other characters
/// goes between single quotes. Throws std::invalid_argument.
double evaluate(const std::string& expression, const Lookup& lookup);

}  // namespace hecaton::sweep
