#include "emulator/cli/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "loader/input.hpp"

namespace hecaton::cli {
namespace {

InputError failure(const std::string& path) {
  return {path, "cannot be written: " + std::generic_category().message(errno)};
}

}  // namespace

OutputFile::OutputFile(std::string path)
    : path_(std::move(path)),
      descriptor_(path_ == "-" ? dup(STDOUT_FILENO)
                               : open(path_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) {
    throw failure(path_);
  }
}

OutputFile::~OutputFile() {
  close(descriptor_);
}

void OutputFile::write(std::string_view content) {
  struct stat status{};
  const bool regular = path_ != "-" && fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
  if (regular && ftruncate(descriptor_, 0) != 0) {
    throw failure(path_);
  }
  while (!content.empty()) {
    const ssize_t count = ::write(descriptor_, content.data(), content.size());
    if (count >= 0) {
      content.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EPIPE) {
      return;
    } else if (errno != EINTR) {
      throw failure(path_);
    }
  }
}

}  // namespace hecaton::cli
