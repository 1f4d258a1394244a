#include "emulator/sweep/folder.hpp"

#include <fstream>

#include "loader/input.hpp"

namespace hecaton::sweep {

void save(const std::filesystem::path& path, std::string_view content) {
  const std::filesystem::path draft = path.string() + ".part";
  std::ofstream file(draft, std::ios::binary);
  file << content;
  file.close();
  std::error_code error;
  if (file) {
    std::filesystem::rename(draft, path, error);
  }
  if (!file || error) {
    throw InputError(path.string(), "cannot be written");
  }
}

bool PointFolder::finished() const {
  std::error_code unknown;
  return exists(path_ / "finished", unknown) && exists(statistics(), unknown) &&
         exists(output(), unknown);
}

}  // namespace hecaton::sweep
