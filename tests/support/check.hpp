// doctest, and what it needs to print standard strings.
#pragma once

#include <doctest/doctest.h>

#include <ostream>
#include <string>

#include "loader/input.hpp"

namespace hecaton::test {

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// A copy, since `text` may be part of a temporary.
inline std::string kept(std::string_view text) {
  return std::string(text);
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

}  // namespace hecaton::test

#define CHECK_CONTAINS(text, part)                            \
  {                                                           \
    const std::string whole_text = hecaton::test::kept(text); \
    CAPTURE(whole_text);                                      \
    CHECK(hecaton::test::contains(whole_text, part));         \
  }
