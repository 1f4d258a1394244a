// What a guest does with its descriptors.
#include "emulator/host/files.hpp"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "emulator/host/call.hpp"

namespace hecaton::host {
namespace {

namespace fs = std::filesystem;
using Kind = Errand::Kind;
using Stream = Console::Stream;

std::span<u8> bytes_in(std::string& text) {
  return {reinterpret_cast<u8*>(text.data()), text.size()};
}

/// A `linux_dirent64`.
std::string directory_entry(const std::string& name, u64 inode, mode_t mode) {
  constexpr std::size_t length_at = 16;
  constexpr std::size_t type_at = 18;
  constexpr std::size_t name_at = 19;
  std::string entry(align_up(name_at + name.size() + 1, sizeof(u64)), '\0');
  store_as(bytes_in(entry).data(), inode);
  store_as(&bytes_in(entry)[length_at], static_cast<u16>(entry.size()));
  entry[type_at] = static_cast<char>(IFTODT(mode));
  return entry.replace(name_at, name.size(), name);
}

}  // namespace

Result checked(i64 result) {
  if (result < 0) {
    throw CallFailure(errno);
  }
  return result;
}

Files::File::~File() {
  if (host >= 0) {
    close(host);
  }
}

Files::Files(Console& console, Sandbox sandbox)
    : console_(&console), sandbox_(std::move(sandbox)), directory_(sandbox_.working_directory()) {
  install_stream(Stream::input, 0);
  install_stream(Stream::output, 1);
  install_stream(Stream::error, 1);
}

Answer Files::serve(const Errand& errand) {
  const auto path = [&](bool follows) { return resolve(errand.descriptor, errand.path, follows); };
  const u64 number = errand.numbers[0];
  try {
    switch (errand.kind) {
      case Kind::open:
        return {open(errand)};
      case Kind::status:
        return status(errand);
      case Kind::access:
        return {checked(access(path(true).c_str(), static_cast<int>(number)))};
      case Kind::rename:
        return {rename(errand)};
      case Kind::unlink:
        return {checked(((number & abi::at_directory) != 0 ? rmdir : unlink)(path(false).c_str()))};
      case Kind::make_directory:
        return {checked(mkdir(path(false).c_str(), number & ACCESSPERMS))};
      case Kind::read_link:
        return {0, fs::read_symlink(path(false))};
      case Kind::change_directory:
        return {change_directory(errand)};
      case Kind::working_directory:
        return {0, directory_};
      case Kind::warn:
        console_->warn(errand.bytes);
        return {};
      default:
        return serve_open_file(errand);
    }
  } catch (const CallFailure& failure) {
    return {-failure.error()};
  } catch (const fs::filesystem_error& error) {
    return {-error.code().value()};
  }
}

Answer Files::serve_open_file(const Errand& errand) {
  File& file = file_at(errand.descriptor);
  const auto [first, second] = errand.numbers;
  switch (errand.kind) {
    case Kind::close:
      descriptors_[errand.descriptor].reset();
      return {};
    case Kind::duplicate:
      return {install(descriptors_[errand.descriptor], first, second != 0)};
    case Kind::read:
      return read(file, first, static_cast<i64>(second));
    case Kind::write:
      return {write(file, errand.bytes, static_cast<i64>(second))};
    case Kind::seek:
      if (file.host < 0 || second > SEEK_END) {
        return {file.host < 0 ? -ESPIPE : -EINVAL};
      }
      file.unlisted.reset();
      return {checked(lseek(file.host, static_cast<i64>(first), static_cast<int>(second)))};
    case Kind::truncate:
      return {file.host < 0 ? -EINVAL : checked(ftruncate(file.host, static_cast<i64>(first)))};
    case Kind::list:
      return list(file, first);
    default:
      return {static_cast<Result>(file.flags)};
  }
}

Files::File& Files::file_at(u64 descriptor) const {
  if (descriptor >= descriptors_.size() || !descriptors_[descriptor]) {
    throw CallFailure(EBADF);
  }
  return *descriptors_[descriptor];
}

Result Files::install(std::shared_ptr<File> file, u64 least, bool exactly) {
  u64 descriptor = least;
  while (!exactly && descriptor < descriptors_.size() && descriptors_[descriptor]) {
    ++descriptor;
  }
  if (descriptor >= most_descriptors) {
    return exactly ? -EBADF : -EMFILE;
  }
  descriptors_.resize(std::max(descriptors_.size(), descriptor + 1));
  descriptors_[descriptor] = std::move(file);
  return static_cast<Result>(descriptor);
}

Result Files::install_stream(Stream stream, u64 flags) {
  const auto file = std::make_shared<File>();
  file->stream = stream;
  file->flags = flags & abi::open_access_mode;
  file->path = std::to_string(static_cast<int>(stream));
  return install(file, 0);
}

Answer Files::read(File& file, u64 size, i64 offset) {
  constexpr u64 longest_line = u64{64} << 10;
  Answer answer{0, std::string(file.stream ? std::min(size, longest_line) : size, '\0')};
  const std::span<u8> buffer = bytes_in(answer.bytes);
  if (file.stream) {
    answer.result = file.stream == Stream::input ? console_->read(buffer) : -EBADF;
  } else if (file.host < 0) {
    std::ranges::generate(buffer, [this] { return static_cast<u8>(random_.next()); });
    answer.result = static_cast<Result>(size);
  } else {
    answer.result = checked(offset < 0 ? ::read(file.host, buffer.data(), size)
                                       : pread(file.host, buffer.data(), size, offset));
  }
  answer.bytes.resize(static_cast<std::size_t>(std::max<Result>(answer.result, 0)));
  return answer;
}

Result Files::write(const File& file, const std::string& bytes, i64 offset) {
  if (file.stream && *file.stream != Stream::input) {
    return console_->write(*file.stream, {reinterpret_cast<const u8*>(bytes.data()), bytes.size()});
  }
  return checked(offset < 0 ? ::write(file.host, bytes.data(), bytes.size())
                            : pwrite(file.host, bytes.data(), bytes.size(), offset));
}

Answer Files::list(File& directory, u64 room) {
  if (directory.host < 0) {
    return {-ENOTDIR};
  }
  if (!directory.unlisted) {
    std::vector<std::string> names = {".", ".."};
    for (const fs::directory_entry& entry : fs::directory_iterator(directory.path)) {
      names.push_back(entry.path().filename());
    }
    std::ranges::sort(names, std::greater{});
    directory.unlisted = std::move(names);
  }
  std::string entries;
  std::vector<std::string>& names = *directory.unlisted;
  for (; !names.empty(); names.pop_back()) {
    const fs::path path = directory.path / names.back();
    struct stat host{};
    lstat(path.c_str(), &host);
    const std::string entry = directory_entry(names.back(), inode_of(path), host.st_mode);
    if (entries.size() + entry.size() > room) {
      break;
    }
    entries += entry;
  }
  return {entries.empty() && !names.empty() ? -EINVAL : static_cast<Result>(entries.size()),
          entries};
}

}  // namespace hecaton::host
