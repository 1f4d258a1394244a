#pragma once

#include "emulator/engine/json_file.hpp"
#include "emulator/sweep/study.hpp"

namespace hecaton::sweep {

/// Writes the whole file or none of it. Throws InputError.
void save(const std::filesystem::path& path, std::string_view content);

/// Where one point runs. It is named by a hash of all that the run depends on, so a folder that is
/// finished is never out of date.
class PointFolder {
public:
  explicit PointFolder(std::filesystem::path path) : path_(std::move(path)) {}

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// The guest's working directory. It holds the program and its inputs.
  [[nodiscard]] std::filesystem::path work() const { return path_ / "work"; }
  /// The words of `hecaton run`, as JSON.
  [[nodiscard]] std::filesystem::path command() const { return path_ / "command.json"; }
  [[nodiscard]] std::filesystem::path output() const { return path_ / "output.txt"; }
  [[nodiscard]] std::filesystem::path errors() const { return path_ / "errors.txt"; }
  [[nodiscard]] std::filesystem::path statistics() const { return path_ / "statistics.json"; }

  /// The run came to an end of its own, which a second would repeat.
  [[nodiscard]] bool finished() const;
  void mark_finished() const { save(path_ / "finished", ""); }

private:
  std::filesystem::path path_;
};

}  // namespace hecaton::sweep
