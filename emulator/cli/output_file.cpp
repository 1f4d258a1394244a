#include "emulator/cli/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <system_error>
#include <utility>

#include "loader/input.hpp"

namespace hecaton::cli {
namespace {

InputError failure(const std::string& path, int error) {
  return {path, "cannot be written: " + std::generic_category().message(error)};
}

bool is_absent(const std::string& path) {
  struct stat status{};
  return path != "-" && lstat(path.c_str(), &status) != 0;
}

}  // namespace

OutputFile::OutputFile(std::string path)
    : path_(std::move(path)),
      created_(is_absent(path_)),
      descriptor_(path_ == "-" ? dup(STDOUT_FILENO)
                               : open(path_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) {
    throw failure(path_, errno);
  }
  struct stat status{};
  regular_ = path_ != "-" && fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
}

OutputFile::~OutputFile() {
  close(descriptor_);
  if (created_ && !begun_) {
    unlink(path_.c_str());
  }
}

bool OutputFile::append(std::string_view content) {
  if (!std::exchange(begun_, true) && regular_ && ftruncate(descriptor_, 0) != 0) {
    error_ = errno;
  }
  while (!content.empty() && error_ == 0) {
    const ssize_t count =
        regular_ ? pwrite(descriptor_, content.data(), content.size(), static_cast<off_t>(size_))
                 : write(descriptor_, content.data(), content.size());
    if (count >= 0) {
      content.remove_prefix(static_cast<std::size_t>(count));
      size_ += static_cast<u64>(count);
    } else if (errno != EINTR) {
      error_ = errno;
    }
  }
  return error_ == 0;
}

bool OutputFile::reader_left() const {
  return error_ == EPIPE;
}

void OutputFile::finish() {
  if (regular_ && error_ == 0 && ftruncate(descriptor_, static_cast<off_t>(size_)) != 0) {
    error_ = errno;
  }
  if (error_ != 0 && !reader_left()) {
    throw failure(path_, error_);
  }
}

}  // namespace hecaton::cli
