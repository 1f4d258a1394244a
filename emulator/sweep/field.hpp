#pragma once

#include "emulator/engine/json_file.hpp"
#include "emulator/sweep/study.hpp"

namespace hecaton::sweep {

/// A part of a study's JSON, which may be absent. It knows its path, for the errors that it throws.
class Field {
public:
  Field(const Json* json, std::string file, std::string path)
      : json_(json), file_(std::move(file)), path_(std::move(path)) {}

  explicit operator bool() const { return json_ != nullptr; }
  [[nodiscard]] bool is_object() const { return json_ != nullptr && json_->is_object(); }
  [[noreturn]] void refuse(std::string_view problem) const;

  /// Refuses any other key, and suggests the nearest of these.
  void allow(const Words& keys) const;
  [[nodiscard]] Field operator[](const std::string& key) const;
  [[nodiscard]] Field required(const std::string& key) const;
  [[nodiscard]] Words keys() const;
  /// A single value counts as a list of one.
  [[nodiscard]] std::vector<Field> items() const;

  /// A number counts as text.
  [[nodiscard]] std::string text(std::string_view otherwise = "") const;
  [[nodiscard]] Words words() const;
  [[nodiscard]] Pairs pairs() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] bool flag() const;

private:
  const Json* json_;
  std::string file_;
  std::string path_;
};

/// "there is no KIND 'word'; the nearest is ...", or nothing if it is among `known`.
std::optional<std::string> complaint_about(std::string_view kind, const std::string& word,
                                           const Words& known);

}  // namespace hecaton::sweep
