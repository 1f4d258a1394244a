#include "loader/input.hpp"

#include <fmt/format.h>
#include <llvm/Support/ConvertUTF.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

namespace hecaton {

InputError::InputError(std::string_view subject, std::string_view cause)
    : std::runtime_error(printable(fmt::format("{}: {}", subject, cause))) {}

std::string read_file(const std::filesystem::path& path, u64 limit) {
  const auto too_large = [&] {
    return InputError(path.string(), "larger than the limit of " + describe_size(limit));
  };
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) {
    throw InputError(path.string(), "is a directory");
  }
  if (const u64 size = std::filesystem::file_size(path, unknown); !unknown && size > limit) {
    throw too_large();
  }
  std::ifstream file(path, std::ios::binary);
  std::string content;
  std::array<char, 1 << 16> chunk{};
  while (file) {
    file.read(chunk.data(), chunk.size());
    content.append(chunk.data(), static_cast<std::size_t>(file.gcount()));
    if (content.size() > limit) {
      throw too_large();
    }
  }
  if (!file.eof()) {
    throw InputError(path.string(), std::generic_category().message(errno));
  }
  return content;
}

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const auto* first = reinterpret_cast<const llvm::UTF8*>(text.data());
    const bool legal = llvm::isLegalUTF8Sequence(first, first + text.size()) != 0;
    const bool control =
        *first < ' ' || *first == 0x7f || (legal && *first == 0xc2 && first[1] < 0xa0);
    const std::size_t length = legal && !control ? llvm::getNumBytesForUTF8(*first) : 1;
    if (legal && !control) {
      safe += text.substr(0, length);
    } else {
      safe += fmt::format("\\x{:02x}", *first);
    }
    text.remove_prefix(length);
  }
  return safe;
}

std::string describe_size(u64 bytes) {
  const char* unit = "bytes";
  for (const char* larger : {"KiB", "MiB", "GiB"}) {
    if (bytes == 0 || bytes % 1024 != 0) {
      break;
    }
    bytes /= 1024;
    unit = larger;
  }
  return fmt::format("{} {}", bytes, unit);
}

}  // namespace hecaton
