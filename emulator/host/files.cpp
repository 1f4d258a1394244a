#include "emulator/host/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <utility>

#include "loader/input.hpp"

namespace hecaton::host {
namespace {

using Stream = Console::Stream;

constexpr std::size_t most_descriptors = 512;
constexpr u32 block_size = 4096;
constexpr u64 permission_bits = 0777;

Result checked(i64 result) {
  return result < 0 ? -errno : result;
}

int host_flags(u64 guest) {
  namespace flag = abi::open_flag;
  // The path has been resolved, so a link here is one that appeared since. A FIFO must not block.
  int flags = static_cast<int>(guest & flag::access_mode) | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
  for (const auto& [bit, host] : {std::pair{flag::append, O_APPEND},
                                  {flag::create, O_CREAT},
                                  {flag::truncate, O_TRUNC},
                                  {flag::exclusive, O_EXCL},
                                  {flag::directory, O_DIRECTORY}}) {
    flags |= (guest & bit) != 0 ? host : 0;
  }
  return flags;
}

abi::Stat guest_status(const struct stat& host) {
  const i64 size = S_ISREG(host.st_mode) ? host.st_size : 0;
  return {.mode = (host.st_mode & S_IFMT) | (S_ISDIR(host.st_mode) ? 0755U : 0644U),
          .size = size,
          .block_size = block_size,
          .blocks = static_cast<u64>(size + 511) / 512};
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

}  // namespace

Files::Files(Console& console, Sandbox sandbox)
    : console_(&console),
      sandbox_(std::move(sandbox)),
      descriptors_{{Stream::input}, {Stream::output}, {Stream::error}} {}

Files::~Files() {
  for (u64 descriptor = 0; descriptor < descriptors_.size(); ++descriptor) {
    close(descriptor);
  }
}

Files::Descriptor Files::lookup(u64 descriptor) const {
  return descriptor < descriptors_.size() ? descriptors_[descriptor] : Descriptor{};
}

Result Files::install(Descriptor descriptor) {
  auto slot = std::ranges::find(descriptors_, false, &Descriptor::is_open);
  if (slot == descriptors_.end()) {
    slot = descriptors_.emplace(slot);
  }
  *slot = descriptor;
  return slot - descriptors_.begin();
}

Result Files::refuse(const std::string& path) {
  if (!std::exchange(warned_, true)) {
    console_->warn(printable(path) +
                   " is outside the working directory; --dir lets the guest use it");
  }
  return -EACCES;
}

template <class Act>
Result Files::on_target(const std::string& path, Act act) {
  if (path.empty()) {
    return -ENOENT;
  }
  const auto target = path == "/dev/null" ? std::filesystem::path(path) : sandbox_.target(path);
  return target ? checked(act(target->c_str())) : refuse(path);
}

template <class Act>
Result Files::on_entry(const std::string& path, Act act) {
  if (path.empty()) {
    return -ENOENT;
  }
  const auto entry = sandbox_.entry(path);
  return entry ? checked(act(entry->c_str())) : refuse(path);
}

Result Files::open(const std::string& path, u64 flags, u64 mode) {
  if (std::ranges::count(descriptors_, true, &Descriptor::is_open) == most_descriptors) {
    return -EMFILE;
  }
  if (const std::optional<Stream> stream = stream_named(path)) {
    return install({stream});
  }
  const Result host = on_target(path, [&](const char* name) {
    return ::open(name, host_flags(flags), static_cast<mode_t>(mode & permission_bits));
  });
  return host < 0 ? host : install({std::nullopt, static_cast<int>(host)});
}

Result Files::close(u64 descriptor) {
  const Descriptor file = lookup(descriptor);
  if (!file.is_open()) {
    return -EBADF;
  }
  descriptors_[descriptor] = {};
  return file.stream ? 0 : checked(::close(file.host));
}

Result Files::read(u64 descriptor, std::span<u8> buffer) {
  const Descriptor file = lookup(descriptor);
  return file.stream == Stream::input ? console_->read(buffer)
                                      : checked(::read(file.host, buffer.data(), buffer.size()));
}

Result Files::write(u64 descriptor, std::span<const u8> bytes) {
  const Descriptor file = lookup(descriptor);
  if (file.stream && *file.stream != Stream::input) {
    return console_->write(*file.stream, bytes);
  }
  return checked(::write(file.host, bytes.data(), bytes.size()));
}

Result Files::seek(u64 descriptor, i64 offset, u64 whence) {
  const Descriptor file = lookup(descriptor);
  if (file.stream) {
    return -ESPIPE;
  }
  return whence > SEEK_END ? -EINVAL : checked(lseek(file.host, offset, static_cast<int>(whence)));
}

Result Files::truncate(u64 descriptor, i64 size) {
  const Descriptor file = lookup(descriptor);
  return file.stream ? -EINVAL : checked(ftruncate(file.host, size));
}

Result Files::status(u64 descriptor, abi::Stat& result) {
  const Descriptor file = lookup(descriptor);
  // A stream is always a terminal, so that the guest buffers alike wherever its output goes.
  struct stat host{};
  host.st_mode = S_IFCHR;
  const Result outcome = file.stream ? 0 : checked(fstat(file.host, &host));
  result = guest_status(host);
  return outcome;
}

Result Files::status(const std::string& path, abi::Stat& result) {
  struct stat host{};
  const Result outcome = on_target(path, [&](const char* name) { return lstat(name, &host); });
  result = guest_status(host);
  return outcome;
}

Result Files::access(const std::string& path, u64 mode) {
  return on_target(path, [&](const char* name) { return ::access(name, static_cast<int>(mode)); });
}

Result Files::rename(const std::string& from, const std::string& to) {
  const auto destination = sandbox_.entry(to);
  if (!destination) {
    return refuse(to);
  }
  return on_entry(from, [&](const char* name) { return std::rename(name, destination->c_str()); });
}

Result Files::unlink(const std::string& path) {
  return on_entry(path, ::unlink);
}

Result Files::make_directory(const std::string& path, u64 mode) {
  return on_entry(path, [&](const char* name) {
    return mkdir(name, static_cast<mode_t>(mode & permission_bits));
  });
}

Result Files::remove_directory(const std::string& path) {
  return on_entry(path, rmdir);
}

}  // namespace hecaton::host
