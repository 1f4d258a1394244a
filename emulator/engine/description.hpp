#pragma once

#include <span>
#include <string>
#include <vector>

#include "emulator/engine/shape.hpp"

namespace hecaton {

constexpr u64 kib = 1024;
constexpr u64 mib = 1024 * kib;
constexpr u64 gib = 1024 * mib;

/// One figure of a machine.
struct Key {
  enum class Origin : u8 { published, ours };
  /// A plane or a volume is a packed Shape, and the range holds for each of its sides.
  enum class Kind : u8 { number, size, plane, volume };

  std::string_view name;  ///< with a dot between group and member
  Origin origin;
  Kind kind;
  u64 standard;
  u64 least;
  u64 most;
  std::string_view meaning;

  [[nodiscard]] bool is_shape() const { return kind >= Kind::plane; }
  /// A value as `Description::set` takes it.
  [[nodiscard]] std::string text_of(u64 value) const;
};

/// A machine's figures: its keys, each with a value in range.
class Description {
public:
  Description(std::string_view base, std::span<const Key> keys);

  /// The built-in machine that this one varies.
  [[nodiscard]] std::string_view base() const { return base_; }
  [[nodiscard]] std::span<const Key> keys() const { return keys_; }
  [[nodiscard]] u64 operator[](std::string_view name) const;

  /// Takes a number, a size such as "32KiB" or a shape. Throws an InputError about `source`.
  void set(std::string_view name, std::string_view text, std::string_view source);

  /// Takes KEY=VALUE.
  void assign(std::string_view assignment);

  /// Where the values that were changed came from, for messages about them as a whole.
  [[nodiscard]] std::string sources() const;

private:
  std::string_view base_;
  std::span<const Key> keys_;
  std::vector<u64> values_;
  std::vector<std::string> sources_;
};

}  // namespace hecaton
