#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace hecaton::host {

/// The directories under which a guest may use files.
class Sandbox {
public:
  /// Relative paths start at `working`, which is allowed too. Throws InputError.
  Sandbox(const std::filesystem::path& working, const std::vector<std::filesystem::path>& others);

  [[nodiscard]] const std::filesystem::path& working_directory() const { return roots_.front(); }

  /// The host path, free of `..` and of links but for its last part, if that is allowed.
  [[nodiscard]] std::optional<std::filesystem::path> entry(const std::filesystem::path& path) const;
  /// The same with a link in the last part followed too.
  [[nodiscard]] std::optional<std::filesystem::path> target(
      const std::filesystem::path& path) const;

private:
  [[nodiscard]] bool allows(const std::filesystem::path& resolved) const;

  std::vector<std::filesystem::path> roots_;
};

}  // namespace hecaton::host
