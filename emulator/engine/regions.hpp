#pragma once

#include <functional>
#include <string>
#include <vector>

#include "emulator/engine/cycle.hpp"

namespace hecaton {

struct Region {
  std::string name;
  u64 entries = 0;
  Totals totals;

  bool operator==(const Region&) const = default;
};

/// Named parts of a run. A region is open while any thread is inside it, and counts everything
/// that the machine does meanwhile.
class Regions {
public:
  static constexpr std::size_t most = 4096;

  /// Told when a region opens and when it closes.
  using Listener = std::function<void(const std::string& name, bool opens, Cycle cycle)>;
  void listen(Listener listener) { listeners_.push_back(std::move(listener)); }

  void on_first_entry(const std::string& name, std::function<void()> action);

  /// False if there are too many names.
  bool begin(std::string_view name, const Totals& now);
  /// False if the region is not open.
  bool end(std::string_view name, const Totals& now);

  /// In order of first entry. Those still open count up to `now`.
  [[nodiscard]] std::vector<Region> all(const Totals& now) const;

private:
  struct Record {
    Region region;
    u64 depth = 0;
    Totals opened;

    void close(const Totals& now);
  };

  Record* find(std::string_view name);
  void announce(const Record& record, Cycle cycle) const;

  std::vector<Record> records_;
  std::vector<Listener> listeners_;
};

}  // namespace hecaton
