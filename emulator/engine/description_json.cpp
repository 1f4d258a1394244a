#include "emulator/engine/description_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <set>

#include "emulator/engine/json_file.hpp"
#include "loader/input.hpp"

namespace hecaton {
namespace {

constexpr u64 format_version = 1;

/// A value as it would be written after --set.
std::string text_of(const Json& value) {
  if (value.is_string()) {
    return value.get<std::string>();
  }
  // JSON has one kind of number: 5e8 and 20.0 are whole.
  if (value.is_number_float() && std::trunc(value.get<double>()) == value.get<double>()) {
    return fmt::format("{:.0f}", value.get<double>());
  }
  return value.dump();
}

bool is_group(const Description& description, const std::string& name) {
  return std::ranges::any_of(description.keys(),
                             [&](const Key& key) { return key.name.starts_with(name + '.'); });
}

}  // namespace

Json to_json(const Description& description) {
  Json json{{"format", format_version}, {"base", description.base()}};
  for (const Key& key : description.keys()) {
    std::string pointer = "/" + std::string(key.name);
    std::ranges::replace(pointer, '.', '/');
    const u64 value = description[key.name];
    json[Json::json_pointer(pointer)] = key.is_shape() ? Json(key.text_of(value)) : Json(value);
  }
  return json;
}

std::string base_named_in(const Json& file, const std::string& source) {
  if (!file.is_object()) {
    throw InputError(source, R"(a machine description is an object, such as {"base": "c64"})");
  }
  if (file.contains("format") && text_of(file["format"]) != std::to_string(format_version)) {
    throw InputError(source, fmt::format("format {:.40} is unknown; this Hecaton reads format {}",
                                         file["format"].dump(), format_version));
  }
  if (!file.contains("base") || !file["base"].is_string()) {
    throw InputError(source, R"("base" must name the machine to start from, such as "c64")");
  }
  return file["base"].get<std::string>();
}

void apply_json(Description& description, const Json& file, const std::string& source) {
  std::set<std::string> given;
  std::deque<std::pair<std::string, const Json*>> groups{{"", &file}};
  for (; !groups.empty(); groups.pop_front()) {
    for (const auto& [member, value] : groups.front().second->items()) {
      const std::string name = groups.front().first + member;
      if (name == "format" || name == "base") {
        continue;
      }
      const bool group = is_group(description, name);
      if (value.is_object() && (group || !value.empty())) {
        groups.emplace_back(name + '.', &value);
      } else if (group) {
        throw InputError(source, fmt::format("{} is a group of keys, and must be an object", name));
      } else if (!given.insert(name).second) {
        throw InputError(source, fmt::format("{} is given twice", name));
      } else {
        description.set(name, text_of(value), source);
      }
    }
  }
}

}  // namespace hecaton
