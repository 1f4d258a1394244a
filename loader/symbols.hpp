#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "loader/source_lines.hpp"

namespace hecaton::loader {

struct Symbol {
  std::string name;
  Address address = 0;
  u64 size = 0;     ///< a label without one reaches to the next symbol
  u64 section = 0;  ///< in an object file, every section starts at address 0
};

/// Names for addresses. A damaged or missing table only means fewer names.
class Symbols {
public:
  explicit Symbols(std::shared_ptr<const ElfFile> file);

  /// In address order.
  [[nodiscard]] const std::vector<Symbol>& all() const { return symbols_; }
  [[nodiscard]] const Symbol* find(std::string_view name) const;
  [[nodiscard]] const Symbol* containing(Address address, std::optional<u64> section = {}) const;

  /// "table+0x40", or nothing.
  [[nodiscard]] std::string label(Address address, std::optional<u64> section = {}) const;

  /// A chain of at least one frame for each pc. A call costs a millisecond, however many it asks.
  [[nodiscard]] std::vector<InlineChain> frames(std::span<const Address> pcs) const;
  [[nodiscard]] InlineChain frames(Address pc) const { return frames({&pc, 1}).front(); }

private:
  std::shared_ptr<const ElfFile> file_;
  std::vector<Symbol> symbols_;
};

}  // namespace hecaton::loader
