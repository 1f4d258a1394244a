#include "emulator/host/sandbox.hpp"

#include <algorithm>

#include "loader/input.hpp"

namespace hecaton::host {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;

fs::path root_at(const fs::path& directory) {
  std::error_code error;
  fs::path root = fs::canonical(directory, error);
  if (error || !fs::is_directory(root, error)) {
    throw InputError(directory.string(), error ? error.message() : "not a directory");
  }
  return root;
}

/// Follows `path` part by part as the kernel would. Past a part that does not exist, `..` is kept,
/// for dropping it would turn a path that leads nowhere into one with unchecked links.
std::optional<fs::path> resolve(const fs::path& path) {
  fs::path resolved;
  std::vector<fs::path> left(path.begin(), path.end());
  std::ranges::reverse(left);
  for (int links = 0; !left.empty();) {
    const fs::path part = std::move(left.back());
    left.pop_back();
    std::error_code missing;
    if (part == ".." && fs::is_directory(resolved, missing)) {
      resolved = resolved.parent_path();
    } else if (fs::is_symlink(resolved / part, missing)) {
      const fs::path link = fs::read_symlink(resolved / part, missing);
      if (missing || ++links > most_links) {
        return std::nullopt;
      }
      const auto size = static_cast<std::ptrdiff_t>(left.size());
      left.insert(left.end(), link.begin(), link.end());
      std::reverse(left.begin() + size, left.end());
    } else if (part != "." && !part.empty()) {
      resolved /= part;
    }
  }
  return resolved;
}

}  // namespace

Sandbox::Sandbox(const fs::path& working, const std::vector<fs::path>& others)
    : roots_{root_at(working)} {
  std::ranges::transform(others, std::back_inserter(roots_), root_at);
}

std::optional<fs::path> Sandbox::entry(const fs::path& path) const {
  const fs::path whole = roots_.front() / path;
  const fs::path name = whole.filename();
  if (name.empty() || name == "." || name == "..") {
    return target(path);
  }
  const std::optional<fs::path> parent = resolve(whole.parent_path());
  return parent && allows(*parent) ? std::optional(*parent / name) : std::nullopt;
}

std::optional<fs::path> Sandbox::target(const fs::path& path) const {
  const std::optional<fs::path> resolved = resolve(roots_.front() / path);
  return resolved && allows(*resolved) ? resolved : std::nullopt;
}

bool Sandbox::allows(const fs::path& resolved) const {
  return std::ranges::any_of(roots_, [&](const fs::path& root) {
    return std::ranges::mismatch(root, resolved).in1 == root.end();
  });
}

}  // namespace hecaton::host
