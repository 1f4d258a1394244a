#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "emulator/engine/random.hpp"
#include "emulator/host/outside.hpp"
#include "emulator/host/sandbox.hpp"

namespace hecaton::host {

/// The guest's descriptors and paths. Nothing that differs between hosts, such as a time, an inode
/// number or the order of a directory, gets through.
class Files final : public Outside {
public:
  static constexpr std::size_t most_descriptors = 512;

  Files(Console& console, Sandbox sandbox);

  Answer serve(const Errand& errand) override;

private:
  /// A standard stream, a host file, or with neither the random device.
  struct File {
    File() = default;
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    std::optional<Console::Stream> stream;
    int host = -1;
    u64 flags = 0;
    std::filesystem::path path;
    /// Of a directory that is being listed: the names that are left, the last first.
    std::optional<std::vector<std::string>> unlisted;
  };

  // Descriptors: files.cpp
  Answer serve_open_file(const Errand& errand);
  [[nodiscard]] File& file_at(u64 descriptor) const;
  Result install(std::shared_ptr<File> file, u64 least, bool exactly = false);
  Result install_stream(Console::Stream stream, u64 flags);
  Answer read(File& file, u64 size, i64 offset);
  Result write(const File& file, const std::string& bytes, i64 offset);
  Answer list(File& directory, u64 room);

  // Paths: files_paths.cpp
  Result open(const Errand& errand);
  Answer status(const Errand& errand);
  Result rename(const Errand& errand);
  Result change_directory(const Errand& errand);
  /// The host's name for what `path` leads to, or unless `follows` for a link there.
  std::filesystem::path resolve(u64 directory, const std::string& path, bool follows);
  u64 inode_of(const std::filesystem::path& path);

  Console* console_;
  Sandbox sandbox_;
  std::filesystem::path directory_;
  std::vector<std::shared_ptr<File>> descriptors_;
  std::map<std::filesystem::path, u64> inodes_;
  Random random_{1};
  bool warned_ = false;
};

/// Throws CallFailure if a host call has failed.
Result checked(i64 result);

}  // namespace hecaton::host
