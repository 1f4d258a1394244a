#include "emulator/sweep/field.hpp"

#include <fmt/format.h>
#include <llvm/ADT/StringRef.h>

#include "loader/input.hpp"

namespace hecaton::sweep {

std::optional<std::string> complaint_about(std::string_view kind, const std::string& word,
                                           const Words& known) {
  if (std::ranges::find(known, word) != known.end()) {
    return std::nullopt;
  }
  const llvm::StringRef shown = llvm::StringRef(word).take_front(80);
  const auto nearest = std::ranges::min_element(
      known, {}, [&](const std::string& other) { return shown.edit_distance_insensitive(other); });
  return fmt::format("there is no {} '{}'{}", kind, shown.str(),
                     known.empty() ? "" : "; the nearest is '" + *nearest + "'");
}

void Field::refuse(std::string_view problem) const {
  throw InputError(file_, fmt::format("{:.200}{}{}", path_, path_.empty() ? "" : ": ", problem));
}

void Field::allow(const Words& keys) const {
  for (const std::string& key : this->keys()) {
    if (const std::optional<std::string> complaint = complaint_about("key", key, keys)) {
      refuse(*complaint);
    }
  }
}

Field Field::operator[](const std::string& key) const {
  const bool present = json_ != nullptr && json_->contains(key);
  return {present ? &json_->at(key) : nullptr, file_, path_.empty() ? key : path_ + '.' + key};
}

Field Field::required(const std::string& key) const {
  Field field = (*this)[key];
  if (!field) {
    refuse(fmt::format("the key '{}' is missing", key));
  }
  return field;
}

Words Field::keys() const {
  Words all;
  if (json_ == nullptr) {
    return all;
  }
  if (!json_->is_object()) {
    refuse("expected an object");
  }
  for (const auto& member : json_->items()) {
    all.push_back(member.key());
  }
  return all;
}

std::vector<Field> Field::items() const {
  std::vector<Field> all;
  if (json_ != nullptr && !json_->is_array()) {
    all.push_back(*this);
  }
  for (std::size_t index = 0; json_ != nullptr && json_->is_array() && index < json_->size();
       ++index) {
    all.emplace_back(&json_->at(index), file_, fmt::format("{}[{}]", path_, index));
  }
  return all;
}

std::string Field::text(std::string_view otherwise) const {
  if (json_ == nullptr) {
    return std::string(otherwise);
  }
  if (json_->is_number()) {
    return json_->is_number_float() && std::abs(number()) < 1e18 && number() == std::floor(number())
               ? fmt::format("{:.0f}", number())
               : json_->dump();
  }
  if (!json_->is_string() || json_->get<std::string>().find('\0') != std::string::npos) {
    refuse("expected text or a number");
  }
  return json_->get<std::string>();
}

Words Field::words() const {
  Words all;
  for (const Field& item : items()) {
    all.push_back(item.text());
  }
  return all;
}

Pairs Field::pairs() const {
  Pairs all;
  for (const std::string& key : keys()) {
    all.emplace_back(key, (*this)[key].text());
  }
  return all;
}

double Field::number() const {
  if (json_ == nullptr || !json_->is_number()) {
    refuse("expected a number");
  }
  return json_->get<double>();
}

bool Field::flag() const {
  if (json_ != nullptr && !json_->is_boolean()) {
    refuse("expected true or false");
  }
  return json_ != nullptr && json_->get<bool>();
}

}  // namespace hecaton::sweep
