#pragma once

#include <memory>
#include <span>

#include "isa/integers.hpp"

namespace hecaton::translator {

/// Host memory for translated code, with a table of jump targets near enough for the code to reach.
/// No page is ever writable and executable at once, and a fork of the process gets its own copy.
class CodeCache {
public:
  /// Null if the host has no room.
  static std::unique_ptr<CodeCache> create(u64 table_entries, u64 code_bytes);
  CodeCache(const CodeCache&) = delete;
  CodeCache& operator=(const CodeCache&) = delete;
  ~CodeCache();

  [[nodiscard]] std::span<const u8*> table() const { return table_; }
  /// Where the next piece of code will be.
  [[nodiscard]] const u8* end() const { return code_.data() + used_; }
  [[nodiscard]] u64 room() const { return code_.size() - used_; }

  /// It must fit, and no thread may be running in the cache. False if the host refuses to let it be
  /// executed; nothing in the cache can be run after that.
  bool append(std::span<const u8> code);
  /// Forgets everything from `position` on.
  void truncate(const u8* position) { used_ = static_cast<u64>(position - code_.data()); }

private:
  CodeCache(std::span<u8> mapping, u64 table_entries, u64 code_bytes);

  std::span<u8> mapping_;
  std::span<const u8*> table_;
  std::span<u8> code_;
  u64 used_ = 0;
};

}  // namespace hecaton::translator
