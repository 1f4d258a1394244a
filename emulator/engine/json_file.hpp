#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

namespace hecaton {

using Json = nlohmann::ordered_json;

/// Reads JSON as people write it: with comments, a byte-order mark, or in UTF-16. A key that
/// appears twice is refused, since either meaning would be a guess. Throws InputError.
Json read_json_file(const std::filesystem::path& path);
Json parse_json(std::string text, const std::string& source);

/// Indented, with a final newline. Bytes that are not UTF-8 become U+FFFD.
std::string to_text(const Json& json);

}  // namespace hecaton
