#include "emulator/engine/description.hpp"

#include <fmt/ranges.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "loader/input.hpp"

namespace hecaton {
namespace {

/// Ranks a key that has the right member in another group before mere misspellings.
unsigned distance(llvm::StringRef typed, llvm::StringRef key) {
  const llvm::StringRef member = key.substr(key.find('.') + 1);
  return std::min(typed.edit_distance_insensitive(key),
                  typed.edit_distance_insensitive(member) + 1);
}

std::string unknown_key(std::string_view name, const Description& description) {
  constexpr std::size_t longest_shown = 80;
  const std::string_view shown = name.substr(0, longest_shown);
  const Key& nearest = *std::ranges::min_element(
      description.keys(), {}, [&](const Key& key) { return distance(shown, key.name); });
  return fmt::format("{} has no key '{}'; the nearest is '{}'", description.base(), shown,
                     nearest.name);
}

std::optional<u128> parse_value(llvm::StringRef text, Key::Kind kind) {
  text = text.trim();
  u64 unit = 1;
  if (kind == Key::Kind::size) {
    for (const auto& [suffix, bytes] : {std::pair{"KiB", kib}, {"MiB", mib}, {"GiB", gib}}) {
      unit = unit == 1 && text.consume_back_insensitive(suffix) ? bytes : unit;
    }
  }
  const unsigned radix = text.consume_front_insensitive("0x") ? 16 : 10;
  u64 value = 0;
  if (text.rtrim().getAsInteger(radix, value)) {
    return std::nullopt;
  }
  return u128{value} * unit;
}

std::optional<u64> parse_in_range(llvm::StringRef text, const Key& key) {
  const std::optional<u128> value = parse_value(text, key.kind);
  const bool fits = value && *value >= key.least && *value <= key.most;
  return fits ? std::optional(static_cast<u64>(*value)) : std::nullopt;
}

std::optional<u64> parse_shape(llvm::StringRef text, const Key& key) {
  const std::string lower = text.lower();
  llvm::SmallVector<llvm::StringRef> parts;
  llvm::StringRef(lower).split(parts, 'x');
  if (parts.size() != (key.kind == Key::Kind::plane ? 2 : 3)) {
    return std::nullopt;
  }
  std::array<u32, 3> sides = {1, 1, 1};
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const std::optional<u64> side = parse_in_range(parts[index], key);
    if (!side) {
      return std::nullopt;
    }
    sides.at(index) = static_cast<u32>(*side);
  }
  return Shape{sides[0], sides[1], sides[2]}.pack();
}

std::string expectation(const Key& key) {
  if (key.is_shape()) {
    return fmt::format("a shape such as {}, with sides from {} to {}", key.text_of(key.standard),
                       key.least, key.most);
  }
  if (key.kind == Key::Kind::size) {
    return fmt::format("a size from {} to {}", describe_size(key.least), describe_size(key.most));
  }
  return fmt::format("a whole number from {} to {}", key.least, key.most);
}

}  // namespace

std::string Key::text_of(u64 value) const {
  const Shape shape = Shape::unpack(value);
  if (is_shape()) {
    return kind == Kind::plane ? fmt::format("{}x{}", shape.x, shape.y)
                               : fmt::format("{}x{}x{}", shape.x, shape.y, shape.z);
  }
  return kind == Kind::size && value >= kib ? describe_size(value) : std::to_string(value);
}

Description::Description(std::string_view base, std::span<const Key> keys)
    : base_(base), keys_(keys) {
  for (const Key& key : keys) {
    values_.push_back(key.standard);
  }
}

u64 Description::operator[](std::string_view name) const {
  const auto key = std::ranges::find(keys_, name, &Key::name);
  if (key == keys_.end()) {
    throw std::out_of_range(unknown_key(name, *this));
  }
  return values_[static_cast<std::size_t>(key - keys_.begin())];
}

void Description::set(std::string_view name, std::string_view text, std::string_view source) {
  const auto key = std::ranges::find(keys_, name, &Key::name);
  if (key == keys_.end()) {
    throw InputError(source, unknown_key(name, *this));
  }
  const std::optional<u64> value =
      key->is_shape() ? parse_shape(text, *key) : parse_in_range(text, *key);
  if (!value) {
    throw InputError(source,
                     fmt::format("{} must be {}, not '{:.40}'", name, expectation(*key), text));
  }
  values_[static_cast<std::size_t>(key - keys_.begin())] = *value;
  if (std::ranges::find(sources_, source) == sources_.end()) {
    sources_.emplace_back(source);
  }
}

void Description::assign(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw InputError("--set", fmt::format("expected KEY=VALUE, not '{}'", assignment));
  }
  set(llvm::StringRef(assignment.substr(0, equals)).trim(), assignment.substr(equals + 1), "--set");
}

std::string Description::sources() const {
  return sources_.empty() ? std::string(base_) : fmt::format("{}", fmt::join(sources_, " with "));
}

}  // namespace hecaton
