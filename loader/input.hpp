#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

#include "isa/integers.hpp"

namespace hecaton {

/// Something that the user gave is wrong. The message is one line, and names the thing.
class InputError : public std::runtime_error {
public:
  InputError(std::string_view subject, std::string_view cause);
};

/// The whole of a file of at most `limit` bytes.
std::string read_file(const std::filesystem::path& path, u64 limit);

/// `text` with control characters and broken UTF-8 escaped, so that it is safe on a terminal.
std::string printable(std::string_view text);

/// "32 KiB", or "100 bytes" where no unit divides the size.
std::string describe_size(u64 bytes);

}  // namespace hecaton
