// What a guest does with paths.
#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "emulator/host/call.hpp"
#include "emulator/host/files.hpp"
#include "loader/input.hpp"

namespace hecaton::host {
namespace {

namespace fs = std::filesystem;
using Stream = Console::Stream;

int host_flags(u64 guest) {
  // The path has been resolved, so a link here is one that appeared since. A FIFO must not block.
  int flags = static_cast<int>(guest & abi::open_access_mode) | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
  for (const auto& [bit, host] : {std::pair{abi::open_append, O_APPEND},
                                  {abi::open_create, O_CREAT},
                                  {abi::open_truncate, O_TRUNC},
                                  {abi::open_exclusive, O_EXCL},
                                  {abi::open_directory, O_DIRECTORY}}) {
    flags |= (guest & bit) != 0 ? host : 0;
  }
  return flags;
}

std::optional<Stream> stream_named(std::string_view path) {
  if (path == "/dev/stdin") {
    return Stream::input;
  }
  if (path == "/dev/stdout") {
    return Stream::output;
  }
  return path == "/dev/stderr" ? std::optional(Stream::error) : std::nullopt;
}

/// The C library looks for these by itself, and does without them.
bool is_probed_by_libc(std::string_view path) {
  constexpr std::array places = {"/proc/",           "/sys/",
                                 "/etc/localtime",   "/usr/share/zoneinfo/",
                                 "/usr/lib/locale/", "/usr/share/locale/"};
  return std::ranges::any_of(places, [&](const char* place) { return path.starts_with(place); });
}

}  // namespace

fs::path Files::resolve(u64 directory, const std::string& path, bool follows) {
  if (path.empty()) {
    throw CallFailure(ENOENT);
  }
  if (follows && (path == "/dev/null" || path == "/dev/zero")) {
    return path;
  }
  const bool from_working = directory == abi::at_working_directory || path.starts_with('/');
  if (!from_working && file_at(directory).host < 0) {
    throw CallFailure(ENOTDIR);
  }
  const fs::path whole = (from_working ? directory_ : file_at(directory).path) / path;
  if (const auto allowed = follows ? sandbox_.target(whole) : sandbox_.entry(whole)) {
    return *allowed;
  }
  if (is_probed_by_libc(path)) {
    throw CallFailure(ENOENT);
  }
  if (!std::exchange(warned_, true)) {
    console_->warn(printable(path) +
                   " is outside the working directory; --dir lets the guest use it");
  }
  throw CallFailure(EACCES);
}

u64 Files::inode_of(const fs::path& path) {
  return inodes_.try_emplace(path, inodes_.size() + 1).first->second;
}

Result Files::open(const Errand& errand) {
  const auto [flags, mode] = errand.numbers;
  if (const std::optional<Stream> stream = stream_named(errand.path)) {
    return install_stream(*stream, flags);
  }
  const auto file = std::make_shared<File>();
  file->flags = flags & (abi::open_access_mode | abi::open_append);
  if (errand.path != "/dev/urandom" && errand.path != "/dev/random") {
    const bool follows = (flags & (abi::open_no_follow | abi::open_exclusive)) == 0;
    file->path = resolve(errand.descriptor, errand.path, follows);
    file->host = static_cast<int>(
        checked(::open(file->path.c_str(), host_flags(flags), mode & ACCESSPERMS)));
  }
  return install(file, 0);
}

Answer Files::status(const Errand& errand) {
  const u64 flags = errand.numbers[0];
  // A stream is always a terminal, so that the guest buffers alike wherever its output goes.
  struct stat host{};
  host.st_mode = S_IFCHR;
  fs::path path;
  if (errand.path.empty() && (flags & abi::at_empty_path) != 0) {
    const File& file = file_at(errand.descriptor);
    path = file.path;
    checked(file.host < 0 ? 0 : fstat(file.host, &host));
  } else {
    path = resolve(errand.descriptor, errand.path, (flags & abi::at_no_follow) == 0);
    checked(lstat(path.c_str(), &host));
  }
  const i64 size = S_ISREG(host.st_mode) || S_ISLNK(host.st_mode) ? host.st_size : 0;
  const abi::Stat guest{.inode = inode_of(path),
                        .mode = (host.st_mode & S_IFMT) | (S_ISDIR(host.st_mode) ? 0755U : 0644U),
                        .size = size,
                        .blocks = static_cast<u64>(size + 511) / 512};
  return {0, {reinterpret_cast<const char*>(&guest), sizeof guest}};
}

Result Files::rename(const Errand& errand) {
  const fs::path from = resolve(errand.descriptor, errand.path, /*follows=*/false);
  const fs::path to = resolve(errand.numbers[0], errand.bytes, /*follows=*/false);
  return checked(std::rename(from.c_str(), to.c_str()));
}

Result Files::change_directory(const Errand& errand) {
  const fs::path target = resolve(errand.descriptor, errand.path, /*follows=*/true);
  if (!fs::is_directory(target)) {
    return fs::exists(target) ? -ENOTDIR : -ENOENT;
  }
  directory_ = target;
  return 0;
}

}  // namespace hecaton::host
