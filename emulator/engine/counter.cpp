#include "emulator/engine/counter.hpp"

#include <ranges>
#include <stdexcept>
#include <string>

namespace hecaton {
namespace {

const Counter* child_named(const Counter& parent, const std::string& name) {
  for (std::size_t index = 0; index < parent.children.size(); ++index) {
    const Counter& child = parent.children[index];
    if (parent.kind == Counter::Kind::list ? name == std::to_string(index) : name == child.name) {
      return &child;
    }
  }
  return nullptr;
}

}  // namespace

void Counter::add(std::vector<Counter> more) {
  std::ranges::move(more, std::back_inserter(children));
}

void Counter::merge(Counter other) {
  if (merging == Merging::join) {
    add(std::move(other.children));
    return;
  }
  value = merging == Merging::maximum ? std::max(value, other.value) : value + other.value;
  for (std::size_t index = 0; index < other.children.size(); ++index) {
    children[index].merge(std::move(other.children[index]));
  }
}

const Counter& Counter::at(std::string_view path) const {
  const Counter* counter = this;
  for (const auto step : std::views::split(path, '.')) {
    counter = child_named(*counter, {step.begin(), step.end()});
    if (counter == nullptr) {
      throw std::out_of_range("no counter is named " + std::string(path));
    }
  }
  return *counter;
}

}  // namespace hecaton
