#include "emulator/engine/json_file.hpp"

#include <fmt/format.h>
#include <llvm/ADT/ArrayRef.h>
#include <llvm/Support/ConvertUTF.h>

#include <set>

#include "loader/input.hpp"

namespace hecaton {
namespace {

constexpr u64 largest_file = u64{1} << 20;
constexpr int deepest_nesting = 32;
constexpr std::size_t most_keys = 4096;

std::string to_utf8(std::string text, const std::string& source) {
  // JSON begins with ASCII, so a zero in either of the first two bytes means UTF-16.
  if (text.size() >= 2 && (text[0] == 0) != (text[1] == 0)) {
    text.insert(0, text[0] == 0 ? "\xfe\xff" : "\xff\xfe");
  }
  const llvm::ArrayRef<char> bytes(text.data(), text.size());
  if (!llvm::hasUTF16ByteOrderMark(bytes)) {
    return text;
  }
  std::string converted;
  if (!llvm::convertUTF16ToUTF8String(bytes, converted)) {
    throw InputError(source, "not valid UTF-16");
  }
  return converted;
}

/// The parser's message without its own error code.
std::string_view cause_of(const Json::exception& error) {
  constexpr std::size_t longest = 200;
  const std::string_view message = error.what();
  return message.substr(message.find("] ") + 2, longest);
}

}  // namespace

Json read_json_file(const std::filesystem::path& path) {
  return parse_json(read_file(path, largest_file), path.string());
}

Json parse_json(std::string text, const std::string& source) {
  if (text.empty()) {
    throw InputError(source, "the file is empty");
  }
  std::vector<std::set<std::string>> seen;
  const auto check = [&](int depth, Json::parse_event_t event, Json& parsed) {
    if (depth > deepest_nesting) {
      throw InputError(source, fmt::format("nested more than {} deep", deepest_nesting));
    }
    if (event == Json::parse_event_t::object_start) {
      seen.emplace_back();
    } else if (event == Json::parse_event_t::object_end) {
      seen.pop_back();
    } else if (event == Json::parse_event_t::key) {
      if (!seen.back().insert(parsed.get<std::string>()).second) {
        throw InputError(source, fmt::format("the key {:.80} appears twice", parsed.dump()));
      }
      if (seen.back().size() > most_keys) {
        throw InputError(source, fmt::format("an object has more than {} keys", most_keys));
      }
    }
    return true;
  };
  try {
    return Json::parse(to_utf8(std::move(text), source), check, true, /*ignore_comments=*/true);
  } catch (const Json::exception& error) {
    throw InputError(source, cause_of(error));
  }
}

std::string to_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace hecaton
